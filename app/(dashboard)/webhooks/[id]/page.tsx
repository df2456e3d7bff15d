import type { Metadata } from "next";
import type { ReactNode } from "react";
import { type IdProps, load } from "@/app/_server/load";
import { requireContext } from "@/app/_server/session";
import { DetailPage } from "@/components/detail/detail-page";
import { ActionButton } from "@/components/ui/action-button";
import { CodeBlock } from "@/components/ui/code-block";
import { CopyText } from "@/components/ui/copy";
import { RecordLink } from "@/components/ui/link";
import { Section } from "@/components/ui/section";
import { Time } from "@/components/ui/time";
import { eventName, OutcomeBadge } from "@/components/webhooks/columns";
import { can } from "@/lib/access/context";
import { getWebhook } from "@/lib/webhooks/get";
import { describeScheme, outcomeWords } from "@/lib/webhooks/words";
import { replayWebhookAction } from "../actions";

export const metadata: Metadata = { title: "Webhook" };

export default async function WebhookPage({ params }: IdProps): Promise<ReactNode> {
  const ctx = await requireContext();
  const { webhook, payload, activity } = await load(getWebhook(ctx, (await params).id));
  return (
    <DetailPage
      ctx={ctx}
      back={{ href: "/webhooks", label: "Webhooks" }}
      title={eventName(webhook)}
      badges={<OutcomeBadge outcome={webhook.outcome} />}
      text={outcomeWords[webhook.outcome].meaning}
      activity={activity}
      actions={
        payload !== null &&
        can(ctx, "webhooks.replay") && <ActionButton action={replayWebhookAction} id={webhook.id} label="Replay" />
      }
      facts={{
        About: webhook.subjectId && <RecordLink id={webhook.subjectId}>{webhook.subjectId}</RecordLink>,
        Received: <Time at={webhook.createdAt} zone={ctx.timeZone} />,
        Signature: describeScheme(webhook.scheme),
        "Webhook ID": <CopyText text={webhook.id} />,
        "Delivery ID": <CopyText text={webhook.deliveryId} />,
      }}
    >
      <Section
        title="Payload"
        aside={payload !== null && <span className="text-soft">Account numbers are masked</span>}
      >
        {payload === null ? (
          <p className="text-soft">
            It is no longer kept: it was older than the retention period, or about a customer who was erased.
          </p>
        ) : (
          <CodeBlock>{payload}</CodeBlock>
        )}
      </Section>
    </DetailPage>
  );
}
