import { dateColumn } from "@/components/platform/table/columns";
import type { Column } from "@/components/platform/table/data-table";
import type { AttentionItem } from "@/db/schema/attention";
import { pathOfItem } from "@/lib/base/paths";
import type { Action } from "@/lib/base/result";
import type { Context } from "@/lib/platform/access/context";
import { DismissButton } from "./dismiss-button";

export function attentionColumns(ctx: Context, dismiss?: Action<void, string>): Column<AttentionItem>[] {
  const columns: Column<AttentionItem>[] = [
    {
      header: "What happened",
      kind: "prose",
      href: pathOfItem,
      cell: (item) => (
        <>
          {item.title}
          <span className="block max-w-2xl font-normal text-soft">{item.advice}</span>
        </>
      ),
    },
    dateColumn("Since", ctx),
  ];
  if (dismiss)
    columns.push({
      header: "Action",
      wide: true,
      cell: (item) => <DismissButton ctx={ctx} item={item} dismiss={dismiss} />,
    });
  return columns;
}
