import { dateColumn } from "@/components/table/columns";
import type { Column } from "@/components/table/data-table";
import { Time } from "@/components/ui/time";
import type { Event } from "@/db/schema/events";
import type { Context } from "@/lib/access/context";
import { pathOfEvent } from "@/lib/audit/path";

export const AUDIT_TABS = { "": "All", people: "People", system: "System" };

export function auditColumns(ctx: Context): Column<Event>[] {
  return [
    {
      header: "Event",
      kind: "prose",
      href: (event) => pathOfEvent(ctx, event),
      cell: ({ summary, actorName, createdAt }) => (
        <>
          {summary}
          <span className="block font-normal text-soft text-xs md:hidden">
            <Time at={createdAt} zone={ctx.timeZone} /> · {actorName}
          </span>
        </>
      ),
    },
    { header: "By", wide: true, cell: ({ actorName }) => <span className="block max-w-40 truncate">{actorName}</span> },
    {
      header: "Type and subject",
      wide: true,
      cell: ({ type, subjectId }) => (
        <span className="block max-w-48 font-mono text-xs">
          <span className="block truncate">{type}</span>
          <span className="block truncate text-soft">{subjectId}</span>
        </span>
      ),
    },
    dateColumn("When", ctx),
  ];
}
