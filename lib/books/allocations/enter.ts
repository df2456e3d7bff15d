import { and, eq, inArray, or } from "drizzle-orm";
import { z } from "zod";
import { invoices, tenders } from "@/db/schema/invoices";
import { bankLines } from "@/db/schema/statements";
import { now } from "@/lib/base/clock";
import { addDays, dayOf, formatDay } from "@/lib/base/days";
import { AppError, invalidField } from "@/lib/base/errors";
import { amount, idempotencyKey, line } from "@/lib/base/input/fields";
import { parseInput } from "@/lib/base/input/parse";
import { formatMoney } from "@/lib/base/money/format";
import { ENTERED } from "@/lib/base/types/statements";
import { lockLines } from "@/lib/books/lines/load";
import { usableCustomer } from "@/lib/parties/customers/usable";
import { authorize, type Context } from "@/lib/platform/access/context";
import { findOwned, newRow, ownedBy } from "@/lib/platform/access/owned";
import { createOnce } from "@/lib/platform/idempotency/once";
import { findRow, insertRow } from "@/lib/platform/rows";
import { aroundDay } from "./entered";
import { place } from "./place";

const schema = z.object({
  idempotencyKey,
  invoiceId: line("an invoice's id", 40),
  amount,
  day: z.iso.date("Enter a date such as 2026-03-31."),
});

/** Records an EFT that a person has seen at the bank, before its statement is imported. */
export async function enterEft(ctx: Context, raw: unknown): Promise<{ id: string }> {
  authorize(ctx, "invoices.write");
  authorize(ctx, "reconciliation.write");
  const input = parseInput(schema, raw);
  const { day } = input;
  const today = dayOf(now(), ctx.timeZone);
  if (day > today || day < addDays(today, -366)) throw invalidField("day", "Enter a day within the last year.");

  return createOnce(ctx, "line", input, async (tx, id) => {
    await lockLines(tx, ctx);
    const owing = await findOwned(tx, invoices, ctx, input.invoiceId, "invoice");
    const customer = await usableCustomer(tx, ctx, owing.customerId, "no key update");
    const invoice = await findOwned(tx, invoices, ctx, owing.id, "invoice");
    const unpaid = invoice.outstanding + invoice.writtenOff;
    if (unpaid === 0) throw new AppError("conflict", `Nothing is owed on invoice ${invoice.reference}.`);

    const theirs = tx.select({ id: tenders.id }).from(tenders).where(eq(tenders.customerId, customer.id));
    const couldBeIt = or(
      and(eq(bankLines.day, day), inArray(bankLines.id, theirs)),
      and(aroundDay(day), eq(bankLines.status, "unmatched")),
    );
    const twin = await findRow(
      tx,
      bankLines,
      and(ownedBy(bankLines, ctx), eq(bankLines.amount, input.amount), couldBeIt),
    );
    if (twin) {
      const which = `A bank line of ${formatMoney(twin.amount)} on ${formatDay(twin.day)}`;
      const advice =
        twin.status === "unmatched"
          ? "is waiting. If it is this EFT, choose it. If not, match or explain it first."
          : "is on this customer's account already.";
      throw new AppError("conflict", `${which} ${advice}`);
    }
    const eft = await insertRow(tx, bankLines, {
      ...newRow("line", ctx),
      id,
      createdAt: new Date(`${day}T11:00:00Z`),
      day,
      amount: input.amount,
      account: "Not yet on a statement",
      description: `EFT for ${invoice.reference}`,
      format: ENTERED,
    });
    await place(tx, ctx, eft, customer.id, [{ invoiceId: invoice.id, amount: Math.min(input.amount, unpaid) }]);
  });
}
