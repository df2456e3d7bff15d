import type { Metadata } from "next";
import type { ReactNode } from "react";
import { type IdProps, load } from "@/app/_server/load";
import { requireContext } from "@/app/_server/session";
import { replayDeliveryAction } from "@/app/(dashboard)/settings/endpoints/actions";
import { Attempts } from "@/components/endpoints/attempts";
import { DeliveryBadge } from "@/components/endpoints/columns";
import { ActionButton } from "@/components/ui/action-button";
import { CodeBlock } from "@/components/ui/code-block";
import { CopyText } from "@/components/ui/copy";
import { Facts } from "@/components/ui/facts";
import { Link } from "@/components/ui/link";
import { PageHeader } from "@/components/ui/page-header";
import { Section } from "@/components/ui/section";
import { Time } from "@/components/ui/time";
import { getDelivery } from "@/lib/endpoints/log";
import { presentEvent } from "@/lib/events/present";
import { pathOf } from "@/lib/paths";

export const metadata: Metadata = { title: "Delivery" };

export default async function DeliveryPage({ params }: IdProps): Promise<ReactNode> {
  const ctx = await requireContext();
  const delivery = await load(getDelivery(ctx, (await params).id));
  const { id, event, dueAt } = delivery;
  const enabled = delivery.endpointStatus === "enabled";
  return (
    <>
      <PageHeader
        title={event.type}
        back={{ href: pathOf(delivery.endpointId), label: delivery.endpointName }}
        badges={<DeliveryBadge delivery={delivery} />}
      >
        {enabled && <ActionButton action={replayDeliveryAction} id={id} label={dueAt ? "Try now" : "Replay"} />}
      </PageHeader>
      <div className="grid grid-cols-1 gap-x-12 gap-y-8 border-t pt-6 xl:grid-cols-[minmax(0,1fr)_16rem]">
        <div className="grid grid-cols-1 content-start gap-8">
          <Attempts attempts={delivery.attempts} zone={ctx.timeZone} />
          <Section title="Body">
            <CodeBlock>{JSON.stringify(presentEvent(event), null, 2)}</CodeBlock>
          </Section>
        </div>
        <Section title="Details">
          <Facts
            facts={{
              About: (
                <Link href={pathOf(event.objectId)} className="link">
                  {event.data.reference ?? event.objectId}
                </Link>
              ),
              Queued: <Time at={delivery.createdAt} zone={ctx.timeZone} />,
              "Next attempt":
                dueAt && (enabled ? <Time at={dueAt} zone={ctx.timeZone} /> : "Once the endpoint is enabled"),
              "Event ID": <CopyText text={event.id} />,
            }}
          />
        </Section>
      </div>
    </>
  );
}
