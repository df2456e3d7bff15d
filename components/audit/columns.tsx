import { dateColumn } from "@/components/table/columns";
import type { Column } from "@/components/table/data-table";
import { Time } from "@/components/ui/time";
import type { Event } from "@/db/schema/events";
import { actorLabel } from "@/lib/access/actor-label";
import type { Context } from "@/lib/access/context";
import { kindOf } from "@/lib/ids";

export const AUDIT_TABS = { "": "All", people: "People", clients: "API clients", system: "System" };

export function auditColumns(ctx: Context, href: (event: Event) => string): Column<Event>[] {
  return [
    {
      header: "Event",
      kind: "prose",
      href,
      cell: ({ summary, actorId, actorName, createdAt }) => (
        <>
          {summary}
          <span className="block font-normal text-soft text-xs md:hidden">
            <Time at={createdAt} zone={ctx.timeZone} /> · {actorLabel(actorId, actorName)}
          </span>
        </>
      ),
    },
    {
      header: "By",
      wide: true,
      cell: ({ actorId, actorName }) => (
        <>
          <span className="block max-w-40 truncate">{actorName}</span>
          {kindOf(actorId) === "apiClient" && <span className="block text-soft text-xs">API client</span>}
        </>
      ),
    },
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
