import { and, eq, inArray } from "drizzle-orm";
import { z } from "zod";
import { db, type Transaction } from "@/db/client";
import { allocations, invoices } from "@/db/schema/invoices";
import { formatDay } from "@/lib/base/days";
import { AppError, found, invalidField } from "@/lib/base/errors";
import { amount, line, optional } from "@/lib/base/input/fields";
import { parseInput } from "@/lib/base/input/parse";
import { formatMoney } from "@/lib/base/money/format";
import { setCustomer } from "@/lib/movements/payments/allocate";
import { usableCustomer } from "@/lib/parties/customers/usable";
import { allocatePayment } from "@/lib/parties/debts/payments";
import type { Claim } from "@/lib/parties/debts/rules";
import { authorize, type Context } from "@/lib/platform/access/context";
import { findOwned } from "@/lib/platform/access/owned";
import { listEntered, missedEft } from "./entered";
import { lockSource, type Source, tenderOf } from "./load";
import { place, recordPlacing } from "./place";
import { available } from "./rules";

const id = z.string("Choose the money that paid it.").min(1, "Choose the money that paid it.").max(40);

const schema = z.object({
  id,
  customerId: z.string("Choose a customer.").min(1, "Choose a customer.").max(40),
  /** By invoice. The rest pays the oldest, and then is credit. */
  parts: z
    .record(
      line("an invoice's id", 40),
      optional(z.preprocess((typed) => (/^R?[\s0.,]+$/.test(String(typed)) ? undefined : typed), amount.optional())),
    )
    .default({}),
});

/** Puts a payment, a deposit or a bank line on a customer's account. The same request twice changes nothing. */
export async function allocateMoney(ctx: Context, raw: unknown): Promise<{ id: string }> {
  authorize(ctx, "invoices.write");
  const input = parseInput(schema, raw);
  const claims = Object.entries(input.parts).flatMap(([invoiceId, part]) => (part ? { invoiceId, amount: part } : []));
  await db().transaction(async (tx) =>
    allocate(tx, ctx, await lockSource(tx, ctx, input.id), input.customerId, claims),
  );
  return { id: input.id };
}

/** From an invoice's page: as much of the money as the invoice has unpaid. */
export async function recordPayment(ctx: Context, raw: unknown): Promise<{ id: string }> {
  authorize(ctx, "invoices.write");
  const input = parseInput(z.object({ id, invoiceId: line("an invoice's id", 40) }), raw);
  await db().transaction(async (tx) => {
    const source = await lockSource(tx, ctx, input.id);
    const invoice = await findOwned(tx, invoices, ctx, input.invoiceId, "invoice");
    if (await tx.$count(allocations, and(eq(allocations.tenderId, source.id), eq(allocations.invoiceId, invoice.id))))
      return;
    const unpaid = invoice.outstanding + invoice.writtenOff;
    if (unpaid === 0) throw new AppError("conflict", `Nothing is owed on invoice ${invoice.reference}.`);
    await allocate(tx, ctx, source, invoice.customerId, [
      { invoiceId: invoice.id, amount: Math.min(available(source), unpaid) },
    ]);
  });
  return { id: input.invoiceId };
}

async function allocate(
  tx: Transaction,
  ctx: Context,
  source: Source,
  chosenId: string,
  claims: Claim[],
): Promise<void> {
  if ("day" in source) authorize(ctx, "reconciliation.write");
  const { id: customerId } = await usableCustomer(tx, ctx, chosenId, "no key update");
  const placed = await tenderOf(tx, source.id);
  if (placed) {
    if (placed.customerId === customerId && (await asksExactly(tx, source.id, claims))) return;
    throw new AppError("conflict", "This money has been allocated already. Open it to see how.");
  }
  await requireRoom(tx, source, customerId, claims);

  if ("onAccount" in source) {
    if ((source.customerId ?? customerId) !== customerId)
      throw invalidField("customerId", "This payment is another customer's.");
    await allocatePayment(tx, ctx.actor, await setCustomer(tx, ctx, source, customerId), claims);
    return recordPlacing(tx, ctx, source, customerId, "put on");
  }
  const missed = "day" in source && missedEft(await listEntered(tx, ctx), customerId, source);
  if (missed) {
    const eft = `An EFT of ${formatMoney(missed.amount)} on ${formatDay(missed.day)} was recorded for this customer`;
    throw new AppError("conflict", `${eft}, and no statement shows it. Undo that first, or this may count twice.`);
  }
  await place(tx, ctx, source, customerId, claims);
}

async function asksExactly(tx: Transaction, tenderId: string, claims: Claim[]): Promise<boolean> {
  const ties = (await tx.select().from(allocations).where(eq(allocations.tenderId, tenderId))).filter(
    ({ asked }) => asked > 0,
  );
  const same = (claim: Claim) =>
    ties.some(({ invoiceId, asked }) => invoiceId === claim.invoiceId && asked === claim.amount);
  return ties.length === claims.length && claims.every(same);
}

async function requireRoom(tx: Transaction, source: Source, customerId: string, claims: Claim[]): Promise<void> {
  const [has, asked] = [available(source), claims.reduce((sum, claim) => sum + claim.amount, 0)];
  if (has === 0)
    throw new AppError(
      "conflict",
      "Only money that has come in, and is not accounted for otherwise, can be allocated.",
    );
  if (asked > has)
    throw new AppError("invalid", `The parts come to ${formatMoney(asked)}, and there is only ${formatMoney(has)}.`);

  const ids = claims.map(({ invoiceId }) => invoiceId);
  const theirs = await tx
    .select()
    .from(invoices)
    .where(and(eq(invoices.customerId, customerId), inArray(invoices.id, ids)));
  for (const claim of claims) {
    const invoice = found(
      theirs.filter((each) => each.id === claim.invoiceId),
      "invoice",
    );
    const unpaid = invoice.outstanding + invoice.writtenOff;
    if (claim.amount > unpaid)
      throw invalidField(`parts.${invoice.id}`, `Invoice ${invoice.reference} has only ${formatMoney(unpaid)} unpaid.`);
  }
}
