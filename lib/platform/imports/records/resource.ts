import { type FileImport, fileImports } from "@/db/schema/file-imports";
import { idAndTime, text } from "@/lib/platform/exports/columns";
import type { ListResource } from "@/lib/platform/resources/types";
import { listFileImports } from "./list";
import { IMPORT_KIND_WORDS, IMPORT_STATUS_LABELS, outcomeOfImport } from "./words";

export const fileImportResource: ListResource<FileImport> = {
  title: "Imports",
  path: "/customers/imports",
  permission: "customers.read",
  records: { kind: "fileImport", table: fileImports },
  menu: true,
  list: listFileImports,
  columns: [
    ...idAndTime("Uploaded"),
    text("Name", (row) => row.name),
    text("Kind", (row) => IMPORT_KIND_WORDS[row.kind].title),
    text("Status", (row) => IMPORT_STATUS_LABELS[row.status]),
    text("Result", outcomeOfImport),
  ],
};
