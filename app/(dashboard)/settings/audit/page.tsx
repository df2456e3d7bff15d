import type { Metadata } from "next";
import type { ReactNode } from "react";
import { loadList, readQuery, type SearchProps } from "@/app/_server/load";
import { requireContext } from "@/app/_server/session";
import { AUDIT_TABS, auditColumns } from "@/components/audit/columns";
import { SettingsHeader } from "@/components/settings/settings-header";
import { ListView } from "@/components/table/list-view";
import { listAudit } from "@/lib/audit/list";
import { pathOfEvent } from "@/lib/audit/path";

export const metadata: Metadata = { title: "Audit log" };

export default async function AuditPage(props: SearchProps): Promise<ReactNode> {
  const ctx = await requireContext();
  const query = await readQuery(props);
  const result = await loadList(listAudit(ctx, query));
  return (
    <>
      <SettingsHeader ctx={ctx} current="audit" />
      <p className="mb-2 text-soft">
        What happened in {ctx.mode} mode, and to the team. Nobody can edit or delete an entry.
      </p>
      <ListView
        path="/settings/audit"
        query={query}
        result={result}
        columns={auditColumns(ctx, (event) => pathOfEvent(ctx, event))}
        tabs={AUDIT_TABS}
        search="Search by event, type, person or id"
        empty={{
          title: "Nothing has happened yet",
          text: "Every change to money, customers or the team appears here.",
        }}
      />
    </>
  );
}
