import { dateColumn } from "@/components/table/columns";
import type { Column } from "@/components/table/data-table";
import type { Context } from "@/lib/access/context";
import type { DestinationRow } from "@/lib/vault/get";
import { FORMATS } from "@/lib/vault/types";

export function destinationColumns(ctx: Context): Column<DestinationRow>[] {
  return [
    { header: "Destination", kind: "fill", cell: ({ name }) => name },
    { header: "URL", kind: "fill", cell: ({ target }) => target.url },
    { header: "Format", wide: true, cell: ({ target }) => FORMATS[target.format] },
    dateColumn("Added", ctx),
  ];
}
