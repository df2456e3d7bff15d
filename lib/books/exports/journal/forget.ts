import { eq } from "drizzle-orm";
import { db } from "@/db/client";
import { exportedPostings, journalExports } from "@/db/schema/journal";
import { AppError, found } from "@/lib/base/errors";
import { authorize, type Context } from "@/lib/platform/access/context";
import { findOwned } from "@/lib/platform/access/owned";
import { recordEvent } from "@/lib/platform/events/record";
import { DESTINATIONS } from "./destinations";
import { latestExport, lockExports } from "./load";

/** Makes the postings of a destination's latest export new again. */
export async function forgetExport(ctx: Context, id: string): Promise<void> {
  authorize(ctx, "reconciliation.write");
  await db().transaction(async (tx) => {
    const { destination, number, firstDay, lastDay } = await findOwned(tx, journalExports, ctx, id, "export");
    await lockExports(tx, ctx);
    found(await tx.delete(journalExports).where(eq(journalExports.id, id)).returning(), "export");
    const latest = await latestExport(tx, ctx, destination);
    if (latest && latest.number > number)
      throw new AppError("conflict", `Export ${latest.number} was made after this one. Forget that first.`);

    await tx.delete(exportedPostings).where(eq(exportedPostings.exportId, id));
    await recordEvent(tx, ctx, {
      subjectId: ctx.organizationId,
      type: "journal.export_forgotten",
      summary: `${DESTINATIONS[destination].label}: export ${number} was forgotten`,
      detail: `From ${firstDay} to ${lastDay}.`,
    });
  });
}
