import type { Feature } from "@/lib/wiring/feature";
import { duePruning, pruneLogs } from "./prune";

export const retentionWiring: Feature = { jobs: { prune_logs: { run: () => pruneLogs(), due: duePruning } } };
