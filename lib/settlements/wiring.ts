import { settlements } from "@/db/schema/settlements";
import { takeDue } from "@/lib/jobs/due";
import type { Feature } from "@/lib/wiring/feature";
import { readSettlement } from "./read";

export const settlementWiring: Feature = {
  // Few at a time: an import finds years of them at once, and they must not fill every worker.
  jobs: { read_settlement: { run: readSettlement, due: () => takeDue(settlements, "dueAt", 5) } },
};
