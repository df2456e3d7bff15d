import { imports } from "@/db/schema/imports";
import { takeDue } from "@/lib/jobs/due";
import type { Feature } from "@/lib/wiring/feature";
import { importPage } from "./page";

export const historyWiring: Feature = {
  jobs: { import_page: { run: importPage, due: () => takeDue(imports, "dueAt") } },
};
