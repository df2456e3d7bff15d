import type { Metadata } from "next";
import type { ReactNode } from "react";
import { type IdProps, load } from "@/app/_server/load";
import { requireContext } from "@/app/_server/session";
import { explainLineAction, matchLineAction, reopenLineAction } from "@/app/(dashboard)/reconciliation/actions";
import { DetailPage } from "@/components/detail/detail-page";
import { dayWithYear, LineBadge } from "@/components/reconciliation/columns";
import { ExplainLineDialog, MatchLineDialog } from "@/components/reconciliation/line-dialogs";
import { dateColumn } from "@/components/table/columns";
import { DataTable } from "@/components/table/data-table";
import { ActionButton } from "@/components/ui/action-button";
import { buttonStyle } from "@/components/ui/button";
import { CopyText } from "@/components/ui/copy";
import { Link, RecordLink } from "@/components/ui/link";
import { Section } from "@/components/ui/section";
import { can } from "@/lib/access/context";
import { dayOf } from "@/lib/days";
import { formatMoney } from "@/lib/money/format";
import { pathOf } from "@/lib/paths";
import { getBankLine } from "@/lib/statements/get";

export const metadata: Metadata = { title: "Bank line" };

export default async function BankLinePage({ params }: IdProps): Promise<ReactNode> {
  const ctx = await requireContext();
  const { line, candidates, nextId, activity } = await load(getBankLine(ctx, (await params).id));
  const { id, status } = line;
  const kind = line.amount > 0 ? "settlement" : "payout";
  const matchId = line.settlementId ?? line.payoutId;
  const choices = candidates.map((each) => [
    each.id,
    `${each.reference}, ${dayWithYear(dayOf(each.createdAt, ctx.timeZone))}`,
  ]);
  return (
    <DetailPage
      ctx={ctx}
      back={{ href: "/reconciliation/lines", label: "Bank lines" }}
      title={formatMoney(line.amount)}
      badges={<LineBadge status={status} />}
      text={line.description}
      activity={activity}
      actions={
        <>
          {nextId && (
            <Link href={pathOf(nextId)} className={buttonStyle()}>
              Next unmatched
            </Link>
          )}
          {can(ctx, "reconciliation.write") &&
            (status === "unmatched" ? (
              <>
                <ExplainLineDialog id={id} submit={explainLineAction} primary={choices.length === 0} />
                {choices.length > 0 && (
                  <MatchLineDialog id={id} submit={matchLineAction} choices={Object.fromEntries(choices)} />
                )}
              </>
            ) : (
              <ActionButton action={reopenLineAction} id={id} label={matchId ? "Unmatch" : "Remove explanation"} />
            ))}
        </>
      }
      facts={{
        "Matched to": matchId && <RecordLink id={matchId}>Open the {kind}</RecordLink>,
        Explanation: line.explanation,
        Date: dayWithYear(line.day),
        "Bank account": line.account,
        "Line ID": <CopyText text={id} />,
      }}
    >
      {status === "unmatched" && (
        <Section title="Could be">
          {candidates.length === 0 ? (
            <p className="text-soft">
              No {kind} of this amount within 60 days is waiting for a line. If it is something else, explain it.
            </p>
          ) : (
            <DataTable
              rows={candidates}
              columns={[
                { header: kind === "payout" ? "Payout" : "Settlement", kind: "fill", cell: (each) => each.reference },
                { header: "Agrees in", cell: (each) => (each.named ? "Amount and reference" : "Amount") },
                dateColumn("Date", ctx),
              ]}
            />
          )}
        </Section>
      )}
    </DetailPage>
  );
}
