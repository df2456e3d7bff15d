import { amountColumn, referenceColumn, statusColumn } from "@/components/movements/status";
import { dateColumn, dayMade } from "@/components/table/columns";
import type { Column } from "@/components/table/data-table";
import { TwoLines } from "@/components/table/two-lines";
import type { Payout } from "@/db/schema/payouts";
import type { Context } from "@/lib/access/context";
import { describeAccount } from "@/lib/banks";

export function payoutColumns(ctx: Context): Column<Payout>[] {
  return [
    amountColumn,
    statusColumn,
    {
      header: "Beneficiary",
      kind: "fill",
      cell: (payout) => <TwoLines under={dayMade(payout, ctx)}>{payout.name}</TwoLines>,
    },
    { header: "Account", kind: "fill", wide: true, cell: describeAccount },
    { ...referenceColumn, wide: true },
    dateColumn("Created", ctx),
  ];
}
