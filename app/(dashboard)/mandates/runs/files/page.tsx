import type { Metadata } from "next";
import type { ReactNode } from "react";
import { loadList, readQuery, type SearchProps } from "@/app/_server/load";
import { requireContext } from "@/app/_server/session";
import { fileColumns } from "@/components/runs/columns";
import { ListView } from "@/components/table/list-view";
import { PageHeader } from "@/components/ui/page-header";
import { listFiles } from "@/lib/runs/list";

export const metadata: Metadata = { title: "Files from Stitch" };

export default async function FilesPage(props: SearchProps): Promise<ReactNode> {
  const ctx = await requireContext();
  const query = await readQuery(props);
  return (
    <>
      <PageHeader
        title="Files from Stitch"
        back={{ href: "/mandates/runs", label: "Collection runs" }}
        text="A reply says which collections Stitch accepted. An output says which were paid."
      />
      <ListView
        path="/mandates/runs/files"
        query={query}
        result={await loadList(listFiles(ctx, query))}
        columns={fileColumns(ctx)}
        search="Search by file name"
        empty={{
          title: "No files yet",
          text: "Stitch answers each run with one. Paydesk fetches it, or you upload it.",
        }}
      />
    </>
  );
}
