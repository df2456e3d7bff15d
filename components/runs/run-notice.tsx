import type { ReactNode } from "react";
import { buttonStyle } from "@/components/ui/button";
import { Callout } from "@/components/ui/callout";
import { Link } from "@/components/ui/link";
import type { Payment } from "@/db/schema/payments";
import { DEBICHECK_LEAD_DAYS } from "@/lib/collections/periods";
import { pathOf } from "@/lib/paths";

/** Says whose move it is, if one of these is a DebiCheck collection that has not left. */
export function RunNotice({ payments }: { payments: Payment[] }): ReactNode {
  const unsent = payments.findLast(({ method, status }) => method === "debicheck" && status === "queued");
  if (!unsent) return null;
  return (
    <Callout
      tone="info"
      action={
        <Link href={unsent.runId ? pathOf(unsent.runId) : "/mandates/runs"} className={buttonStyle()}>
          {unsent.runId ? "Open its run" : "Go to runs"}
        </Link>
      }
    >
      {unsent.runId
        ? "A collection is in a run that has not reached Stitch yet."
        : `DebiCheck collections do not leave by themselves. Build and send a run at least ${DEBICHECK_LEAD_DAYS} days before the collection day.`}
    </Callout>
  );
}
