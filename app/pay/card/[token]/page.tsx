import type { Metadata } from "next";
import { cache, type ReactNode } from "react";
import { loadOpen } from "@/app/_server/links";
import { readQuery, type SearchProps } from "@/app/_server/load";
import { abandonVerificationAction, lookUpVerificationAction, offerCardAction } from "@/app/pay/actions";
import { CardStepView } from "@/components/cards/card-step";
import { saveHeading } from "@/components/cards/headings";
import { AutoRefresh } from "@/components/checkout/auto-refresh";
import { ClosedLink } from "@/components/checkout/closed-link";
import { reassurance } from "@/components/checkout/outcome";
import { Panel } from "@/components/ui/panel";
import { getCardLink } from "@/lib/cards/link";
import { CLOSED_WORDS } from "@/lib/links/lifetime";

type Props = SearchProps & { params: Promise<{ token: string }> };

const loadLink = cache((token: string) => loadOpen(getCardLink(token)));

export async function generateMetadata({ params }: Props): Promise<Metadata> {
  const view = await loadLink((await params).token);
  return { title: { absolute: view ? `Save a card with ${view.merchant}` : CLOSED_WORDS.title } };
}

export default async function SaveCardPage(props: Props): Promise<ReactNode> {
  const { token } = await props.params;
  const link = await loadLink(token);
  if (!link) return <ClosedLink />;
  return (
    <Panel brand={link.merchant} {...saveHeading(link)} footer={reassurance(link.mode)}>
      {link.step && (
        <CardStepView
          step={link.step}
          label="Save card"
          returned={"returned" in (await readQuery(props))}
          submit={offerCardAction.bind(null, token)}
          lookUp={lookUpVerificationAction.bind(null, token)}
          abandon={abandonVerificationAction.bind(null, token)}
        />
      )}
      {link.status === "verifying" && <AutoRefresh />}
    </Panel>
  );
}
