import { Time } from "@/components/ui/time";
import type { Column } from "./data-table";

export function dateColumn(header: string, { timeZone }: { timeZone: string }): Column<{ createdAt: Date }> {
  return {
    header,
    wide: true,
    cell: (row) => (
      <span className="text-soft">
        <Time at={row.createdAt} zone={timeZone} />
      </span>
    ),
  };
}
