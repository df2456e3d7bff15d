import { dateColumn } from "@/components/table/columns";
import type { Column } from "@/components/table/data-table";
import type { Beneficiary } from "@/db/schema/payouts";
import type { Context } from "@/lib/access/context";
import { describeAccount } from "@/lib/banks";

export function beneficiaryColumns(ctx: Context): Column<Beneficiary>[] {
  return [
    { header: "Name", kind: "fill", cell: (beneficiary) => beneficiary.name },
    { header: "Account", kind: "fill", cell: describeAccount },
    dateColumn("Added", ctx),
  ];
}
