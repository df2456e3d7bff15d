import { dateColumn } from "@/components/table/columns";
import type { Column } from "@/components/table/data-table";
import type { Context } from "@/lib/access/context";
import { describeAccount } from "@/lib/banks";
import type { BeneficiaryRow } from "@/lib/beneficiaries/list";
import { VerificationBadge } from "./verification";

export function beneficiaryColumns(ctx: Context): Column<BeneficiaryRow>[] {
  return [
    { header: "Name", kind: "fill", cell: (beneficiary) => beneficiary.name },
    { header: "Account", kind: "fill", wide: true, cell: describeAccount },
    { header: "Verification", cell: ({ verification }) => <VerificationBadge status={verification} /> },
    { ...dateColumn("Added", ctx), wide: true },
  ];
}
