import type { Metadata } from "next";
import type { ReactNode } from "react";
import { load, loadList, readQuery, type SearchProps } from "@/app/_server/load";
import { requireContext } from "@/app/_server/session";
import { runColumns } from "@/components/runs/columns";
import { DeskCard } from "@/components/runs/desk-card";
import { ListView } from "@/components/table/list-view";
import { buttonStyle } from "@/components/ui/button";
import { Link } from "@/components/ui/link";
import { PageHeader } from "@/components/ui/page-header";
import { listDesks, listRuns } from "@/lib/runs/list";
import { RUN_LABELS } from "@/lib/runs/words";
import { buildRunAction, fetchFilesAction, saveSftpAction, uploadFileAction } from "./actions";

export const metadata: Metadata = { title: "Collection runs" };

export default async function RunsPage(props: SearchProps): Promise<ReactNode> {
  const ctx = await requireContext();
  const query = await readQuery(props);
  const [desks, result] = await Promise.all([load(listDesks(ctx)), loadList(listRuns(ctx, query))]);
  const actions = { build: buildRunAction, fetch: fetchFilesAction, save: saveSftpAction, upload: uploadFileAction };
  return (
    <>
      <PageHeader
        title="Collection runs"
        back={{ href: "/mandates", label: "Mandates" }}
        text="DebiCheck collections go to Stitch in files, and their results come back in files."
      >
        <Link href="/mandates/runs/files" className={buttonStyle()}>
          Files from Stitch
        </Link>
      </PageHeader>
      <div className="mb-6 grid grid-cols-1 gap-3 empty:hidden">
        {desks.map((desk) => (
          <DeskCard key={desk.id} ctx={ctx} desk={desk} actions={actions} />
        ))}
      </div>
      <ListView
        path="/mandates/runs"
        query={query}
        result={result}
        columns={runColumns(ctx)}
        tabs={{ "": "All", ...RUN_LABELS }}
        search="Search by file name or ID"
        empty={{ title: "No runs yet", text: "Once a DebiCheck mandate has a collection waiting, choose Build run." }}
      />
    </>
  );
}
