import { Badge } from "@/components/base/ui/badge";
import { Money } from "@/components/base/ui/money";
import { dateColumn } from "@/components/platform/table/columns";
import type { Column } from "@/components/platform/table/data-table";
import { Chooser } from "@/components/platform/table/selection";
import { pathOf } from "@/lib/base/paths";
import type { ApprovalView } from "@/lib/engine/approvals/news";
import { BARRED, KIND_LABELS } from "@/lib/engine/approvals/words";
import { actorLabel } from "@/lib/platform/access/actor-label";
import { type Context, can } from "@/lib/platform/access/context";
import { Cautions } from "./cautions";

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
            {decided ? request.note : request.reason === "daily_limit" && "Past the sender's daily limit."}{" "}
            {request.barred && BARRED}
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
              can(ctx, "approvals.decide") && <Chooser id={id} label={summary} />
            ),
        },
  ];
}
