import { sql } from "drizzle-orm";
import { exportedPostings, journalExports } from "@/db/schema/journal";
import { postings } from "@/db/schema/ledger";
import { parseInput } from "@/lib/base/input/parse";
import { postingSource } from "@/lib/books/postings/details";
import { balancesAt } from "@/lib/ledger/balances";
import { authorize, type Context } from "@/lib/platform/access/context";
import { newRow } from "@/lib/platform/access/owned";
import { recordEvent } from "@/lib/platform/events/record";
import { createOnce } from "@/lib/platform/idempotency/once";
import { DESTINATIONS } from "./destinations";
import { draftExport, extentOf } from "./draft";
import { exportInput } from "./input";
import { lockExports, takenBy, totalsOf } from "./load";

/** Takes the postings that a destination has not had. None of them leaves the database until the file is downloaded. */
export async function createExport(ctx: Context, given: unknown): Promise<{ id: string }> {
  authorize(ctx, "reconciliation.write");
  const input = parseInput(exportInput, given);
  const { destination } = input;
  const { label, account } = DESTINATIONS[destination];
  return createOnce(ctx, "journalExport", input, async (tx, id) => {
    await lockExports(tx, ctx);
    const draft = await draftExport(tx, ctx, input);
    await tx.execute(sql`
      insert into ${exportedPostings} (export_id, position, posting_id, destination, reference, party)
      select ${id}, row_number() over (order by day, created_at, source_id, kind, number), id, ${destination},
        named.reference, named."partyName"
      from ${postings},
        json_to_record(${draft.detail === "day" ? sql`'{}'` : postingSource}) named (reference text, "partyName" text)
      where ${draft.isNew}`);

    const extent = extentOf(draft, await totalsOf(tx, takenBy(id)));
    const balance = account && (await balancesAt(tx, ctx, { to: extent.lastDay }))[account];
    await tx.insert(journalExports).values({ ...newRow("journalExport", ctx), id, ...draft, ...extent, balance });
    await recordEvent(tx, ctx, {
      subjectId: ctx.organizationId,
      type: "journal.exported",
      summary: `${label}: export ${draft.number} was made`,
      detail: `From ${extent.firstDay} to ${extent.lastDay}, by ${draft.detail}. Entries: ${extent.entries}.`,
    });
  });
}
