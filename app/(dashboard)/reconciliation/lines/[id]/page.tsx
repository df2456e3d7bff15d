import type { Metadata } from "next";
import type { ReactNode } from "react";
import { type IdProps, loadRecord } from "@/app/_server/load";
import { AllocateButton, Allocation } from "@/app/(dashboard)/allocations/allocation";
import { matchLineAction, reopenLineAction } from "@/app/(dashboard)/reconciliation/actions";
import { ExplainLineButton } from "@/app/(dashboard)/reconciliation/lines/explain";
import { ActionButton } from "@/components/base/ui/action-button";
import { Callout } from "@/components/base/ui/callout";
import { CopyText } from "@/components/base/ui/copy";
import { ButtonLink } from "@/components/base/ui/link";
import { Section } from "@/components/base/ui/section";
import { MatchLineDialog } from "@/components/books/matches/match-dialog";
import { MatchParts, PartList, PartRow } from "@/components/books/matches/parts";
import { identify } from "@/components/books/matches/words";
import { LineBadge } from "@/components/books/reconciliation/columns";
import { DetailPage } from "@/components/platform/detail/detail-page";
import { listOf } from "@/lib/base/counts";
import { dayWithYear } from "@/lib/base/days";
import { formatMoney } from "@/lib/base/money/format";
import { pathOf } from "@/lib/base/paths";
import { ENTERED } from "@/lib/base/types/statements";
import { getPlacing } from "@/lib/books/allocations/get";
import { describeMeaning } from "@/lib/books/explanations/rules";
import { clearFavourite } from "@/lib/books/matches/evidence";
import { getBankLine } from "@/lib/books/statements/get";
import { can } from "@/lib/platform/access/context";

export const metadata: Metadata = { title: "Bank line" };

export default async function BankLinePage(props: IdProps): Promise<ReactNode> {
  const [ctx, { line, match, candidates, nextId, activity }] = await loadRecord(getBankLine, props);
  const { id, status } = line;
  const likely = candidates.filter(({ clues }) => clues.length > 0);
  const others = match?.lines.filter((other) => other.id !== id) ?? [];
  const placing = line.meaning === "customer" ? await getPlacing(ctx, id) : null;
  return (
    <DetailPage
      ctx={ctx}
      back={{ href: "/reconciliation/lines", label: "Bank lines" }}
      title={formatMoney(line.amount)}
      badges={<LineBadge status={status} />}
      text={line.description}
      activity={activity}
      notices={
        line.format === ENTERED && (
          <Callout tone="info">
            This EFT was recorded by hand. A statement’s line of this amount, within seven days, takes its place if it
            names the customer or their invoice. If it does not, undo this allocation, and allocate that line.
          </Callout>
        )
      }
      actions={
        <>
          {nextId && <ButtonLink href={pathOf(nextId)}>Next unmatched</ButtonLink>}
          <ExplainLineButton ctx={ctx} line={line} primary={likely.length === 0} />
          <AllocateButton ctx={ctx} source={line} placing={placing} />
          {can(ctx, "reconciliation.write") &&
            !placing &&
            (status === "unmatched" ? (
              <MatchLineDialog
                id={id}
                amount={line.amount}
                submit={matchLineAction}
                favourite={clearFavourite(candidates)}
                primary={likely.length > 0}
              />
            ) : (
              <ActionButton action={reopenLineAction} id={id} label={match ? "Unmatch" : "Remove explanation"} />
            ))}
        </>
      }
      facts={{
        "Explained as": describeMeaning(line),
        Note: line.explanation,
        Date: dayWithYear(line.day),
        "Bank account": line.account,
        "Line ID": <CopyText text={id} />,
      }}
    >
      {status === "unmatched" && (
        <Section title="Could be">
          {likely.length === 0 ? (
            <p className="text-soft">
              Nothing within 60 days has its amount, reference or name. Match it to several things or with a difference,{" "}
              {line.amount > 0 && "allocate it to a customer's invoices, "}or explain it.
            </p>
          ) : (
            <PartList>
              {likely.map(({ key, clues, ...each }) => (
                <PartRow
                  key={key}
                  {...each}
                  text={[identify(each), dayWithYear(each.day)].filter(Boolean).join(" · ")}
                  note={`Same ${listOf(clues)}`}
                />
              ))}
            </PartList>
          )}
        </Section>
      )}
      <Allocation ctx={ctx} source={line} placing={placing} />
      {match && (
        <Section title="Matched to">
          <MatchParts match={match} />
        </Section>
      )}
      {others.length > 0 && (
        <Section title="Together with">
          <PartList>
            {others.map((other) => (
              <PartRow
                key={other.id}
                recordId={other.id}
                label={`Line of ${dayWithYear(other.day)}`}
                text={other.description}
                amount={other.amount}
              />
            ))}
          </PartList>
        </Section>
      )}
    </DetailPage>
  );
}
