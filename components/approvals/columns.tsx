import { dateColumn } from "@/components/table/columns";
import type { Column } from "@/components/table/data-table";
import { Badge } from "@/components/ui/badge";
import { Money } from "@/components/ui/money";
import { actorLabel } from "@/lib/access/actor-label";
import { type Context, can } from "@/lib/access/context";
import type { ApprovalView } from "@/lib/approvals/news";
import { KIND_LABELS } from "@/lib/approvals/words";
import { pathOf } from "@/lib/paths";
import { Cautions } from "./cautions";
import { Chooser } from "./selection";

export function approvalColumns(ctx: Context, decided: boolean): Column<ApprovalView>[] {
  return [
    {
      header: "Request",
      kind: "prose",
      href: ({ subjectId }) => pathOf(subjectId),
      cell: (request) => (
        <>
          <span className="block md:hidden">
            <Money amount={request.amount} />
          </span>
          {request.summary}
          <span className="block font-normal text-soft text-xs">
            {KIND_LABELS[request.kind]}, from {actorLabel(request.requesterId, request.requesterName)}.{" "}
            {decided ? request.note : request.reason === "daily_limit" && "Past the sender's daily limit."}
          </span>
          {!decided && <Cautions {...request} />}
        </>
      ),
    },
    { header: "Amount", kind: "amount", wide: true, cell: ({ amount }) => <Money amount={amount} /> },
    dateColumn("Asked", ctx),
    decided
      ? { header: "By", wide: true, cell: (request) => request.deciderName }
      : {
          header: "Choose",
          cell: ({ id, summary, requesterId }) =>
            requesterId === ctx.actor.id ? (
              <Badge tone="neutral">Yours</Badge>
            ) : (
              can(ctx, "approvals.decide") && <Chooser request={{ id, summary }} />
            ),
        },
  ];
}
