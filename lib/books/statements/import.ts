import { bankStatements } from "@/db/schema/statements";
import { counted } from "@/lib/base/counts";
import { invalidField } from "@/lib/base/errors";
import { idempotencyKey } from "@/lib/base/input/fields";
import { parseInput } from "@/lib/base/input/parse";
import { matchAndAllocate } from "@/lib/books/allocations/automatic";
import { applyRules } from "@/lib/books/explanations/waiting";
import { lockLines } from "@/lib/books/lines/load";
import { authorize, type Context } from "@/lib/platform/access/context";
import { newRow } from "@/lib/platform/access/owned";
import { recordEvent } from "@/lib/platform/events/record";
import { createOnce } from "@/lib/platform/idempotency/once";
import { rememberColumns } from "@/lib/platform/imports/remembered";
import { enqueue } from "@/lib/platform/jobs/enqueue";
import { knownAccount, readStatementFile, statementInput } from "./input";
import { overlapOf } from "./overlap";
import { storeLines } from "./store";

const schema = statementInput.extend({ idempotencyKey });

/** Adds the lines of a file that the account does not have yet, and matches, allocates or explains what it can. */
export async function importStatement(ctx: Context, input: unknown): Promise<{ id: string }> {
  authorize(ctx, "reconciliation.write");
  const request = parseInput(schema, input);
  const file = await readStatementFile(ctx, request);
  const { lines, errors, firstDay, lastDay, layout, gap } = file;
  if (gap && !gap.accepted && errors.length === 1)
    throw invalidField("acceptGap", `Its balances do not add up, so nothing was imported. ${gap.message}`);
  if (errors[0]) {
    const first = `${errors[0].row ? `Row ${errors[0].row}: ` : ""}${errors[0].message}`;
    throw invalidField("file", `It has ${counted(errors.length, "error")}, so nothing was imported. ${first}`);
  }

  const once = { ...request, file: [request.file.size, firstDay, lastDay] };
  return createOnce(ctx, "statement", once, async (tx, id) => {
    await lockLines(tx, ctx);
    const account = (await knownAccount(tx, ctx, request.account)) ?? request.account;
    const overlap = await overlapOf(tx, ctx, account, file);
    const { pairs, correctedCount, withdrawn } = overlap;
    const counts = { lineCount: lines.length, addedCount: pairs.filter((held) => !held).length };

    await tx
      .insert(bankStatements)
      .values({ ...newRow("statement", ctx), id, account, firstDay, lastDay, ...counts, fileName: request.name });
    const stored = await storeLines(tx, ctx, { id, account }, lines, overlap);
    const told = [
      `It added ${counts.addedCount} of its ${counted(lines.length, "line")}.`,
      correctedCount > 0 && `It corrected the day or amount of ${counted(correctedCount, "line")}.`,
      withdrawn.length > 0 && `It removed ${counted(withdrawn.length, "pending line")}.`,
      gap && `A gap in its balances was accepted. ${gap.message}`,
    ];
    await recordEvent(tx, ctx, {
      subjectId: id,
      type: "statement.imported",
      summary: "A bank statement was imported",
      detail: told.filter(Boolean).join(" "),
    });
    if (request.mapping) await rememberColumns(tx, ctx, "statement", layout);
    const { later, doubtful } = await matchAndAllocate(tx, ctx, new Date(firstDay), stored);
    await applyRules(tx, ctx, id, [...later, ...doubtful]);
    if (later.length > 0) await enqueue(tx, "compare_books", [id]);
  });
}
