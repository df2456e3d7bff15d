import { Money } from "@/components/base/ui/money";
import { dateColumn } from "@/components/platform/table/columns";
import type { Column } from "@/components/platform/table/data-table";
import { formatMoney } from "@/lib/base/money/format";
import type { ListedCustomer } from "@/lib/parties/customers/list";
import type { Context } from "@/lib/platform/access/context";

export function customerColumns(ctx: Context): Column<ListedCustomer>[] {
  return [
    { header: "Name", kind: "fill", cell: (customer) => customer.name },
    { header: "Reference", kind: "fill", wide: true, cell: (customer) => customer.reference },
    { header: "Email", kind: "fill", wide: true, cell: (customer) => customer.email },
    { header: "Phone", wide: "xl", cell: (customer) => customer.phone },
    {
      header: "Owes",
      kind: "amount",
      cell: ({ balance }) =>
        balance > 0 ? (
          <Money amount={balance} />
        ) : (
          <span className="font-normal text-soft">{balance < 0 ? `${formatMoney(-balance)} credit` : "—"}</span>
        ),
    },
    dateColumn("Added", ctx),
  ];
}
