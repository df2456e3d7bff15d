import { connections } from "@/db/schema/connections";
import { takeDue } from "@/lib/jobs/due";
import type { Feature } from "@/lib/wiring/feature";
import { refreshFloat } from "./refresh";

export const floatWiring: Feature = {
  jobs: { refresh_float: { run: refreshFloat, due: () => takeDue(connections, "floatDueAt") } },
};
