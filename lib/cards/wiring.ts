import { payments } from "@/db/schema/payments";
import { watchHold } from "@/lib/holds/watch";
import { takeDue } from "@/lib/jobs/due";
import type { Feature } from "@/lib/wiring/feature";

export const cardWiring: Feature = {
  jobs: { watch_hold: { run: watchHold, due: () => takeDue(payments, "holdWatchAt") } },
};
