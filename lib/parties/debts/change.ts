import { isDeepStrictEqual } from "node:util";
import { eq, inArray } from "drizzle-orm";
import type { Transaction } from "@/db/client";
import { allocations, type Invoice, invoices, type Tender, tenders } from "@/db/schema/invoices";
import { now } from "@/lib/base/clock";
import { formatMoney } from "@/lib/base/money/format";
import type { Actor, Owner } from "@/lib/base/types/access";
import { append } from "@/lib/ledger/post";
import { raiseAttention, resolveAttention } from "@/lib/platform/attention/items";
import { type NewEvent, recordAbout } from "@/lib/platform/events/record";
import { enqueue } from "@/lib/platform/jobs/enqueue";
import { wakePages } from "@/lib/platform/live/wake-pages";
import { updateRow } from "@/lib/platform/rows";
import { indivisibleIn } from "./indivisible";
import { loadAccount, lockAccount, type Reach } from "./load";
import { type Account, balance, rowOf, unwanted } from "./rules";

export type By = Owner & { actor: Actor };

interface Change extends Reach {
  customerId: string;
  /** When its money moved, if that was not now. */
  at?: Date;
  /** What the person gave as the reason, for the timeline. */
  reason?: string;
}

/**
 * The only writer of what is owed. `edit` changes the account in memory; this balances it, saves and posts the
 * difference, tells each invoice's timeline, and has what is no longer needed withdrawn.
 */
export async function changeAccount(
  tx: Transaction,
  by: By,
  change: Change,
  edit?: (account: Account, customerId: string) => void | Promise<void>,
): Promise<Account> {
  const customerId = await lockAccount(tx, by, change.customerId);
  const before = await loadAccount(tx, customerId, change);
  const account = structuredClone(before);
  await edit?.(account, customerId);
  balance(account, await indivisibleIn(tx, account));
  const needless = unwanted(account);
  for (const tender of needless) tender.withdrawAt = now();

  await saveTenders(tx, before, account, change.at ?? now());
  for (const invoice of account.invoices) {
    const old = rowOf(before.invoices, invoice.id);
    if (!isDeepStrictEqual(old, invoice)) await saveInvoice(tx, by, old, invoice, change.reason);
  }
  const ids = needless.map(({ id }) => id);
  await enqueue(tx, "withdraw_attempt", ids);
  return account;
}

const creditIn = (tender?: Tender): number => (tender ? tender.amount - tender.allocated : 0);

async function saveTenders(tx: Transaction, before: Account, account: Account, at: Date): Promise<void> {
  for (const tender of account.tenders) {
    const old = before.tenders.find(({ id }) => id === tender.id);
    if (isDeepStrictEqual(old, tender)) continue;
    const { state, amount, allocated, held, withdrawAt } = tender;
    if (old) await updateRow(tx, tenders, tender.id, { state, amount, allocated, held, withdrawAt });
    else await tx.insert(tenders).values(tender);
    await append(tx, [{ source: tender, kind: "credit", amount: creditIn(tender) - creditIn(old), at }]);
    if (creditIn(old) > 0 && creditIn(tender) <= 0) await resolveAttention(tx, tender.id, ["overpaid"]);
    if (Math.min(creditIn(tender), 0) !== Math.min(creditIn(old), 0)) await reportShortfall(tx, tender);
    await wakePages(tx, tender, tender.id);
  }
  for (const allocation of account.allocations) {
    if (before.allocations.some((old) => isDeepStrictEqual(old, allocation))) continue;
    const { asked, amount } = allocation;
    await tx
      .insert(allocations)
      .values(allocation)
      .onConflictDoUpdate({ target: [allocations.tenderId, allocations.invoiceId], set: { asked, amount } });
  }
}

/** Credit was given back, and then the money that it came from went too. No invoice asks for that, so a person must. */
async function reportShortfall(tx: Transaction, tender: Tender): Promise<void> {
  if (creditIn(tender) >= 0) return resolveAttention(tx, tender.id, ["overpaid"]);
  await raiseAttention(tx, tender, {
    kind: "overpaid",
    title: `A customer was given back ${formatMoney(-creditIn(tender))} of a payment that you no longer have`,
    advice:
      "They owe it, but it is on no invoice, so nobody is reminded of it. Ask them for it, and allocate what they pay to their account. Do not invoice it: their balance has it already.",
  });
}

async function saveInvoice(tx: Transaction, by: By, old: Invoice, invoice: Invoice, reason?: string): Promise<void> {
  if (invoice.status !== old.status) invoice.statusAt = now();
  const { id, paid, credited, writtenOff, outstanding, reserved, status, statusAt } = invoice;
  const recount = invoice.mandateId !== null;
  await updateRow(tx, invoices, id, { paid, credited, writtenOff, outstanding, reserved, status, statusAt, recount });
  await append(tx, [{ source: invoice, kind: "write_off", amount: writtenOff - old.writtenOff, at: now() }]);

  const news = newsOf(old, invoice, reason);
  for (const event of news) await recordAbout(tx, invoice, by.actor, { ...event, parentId: invoice.customerId });
  if (news.length === 0) await wakePages(tx, invoice, id);
  if (old.status === "open" && status !== "open") await closeAttempts(tx, id);
}

type News = Pick<NewEvent, "type" | "summary" | "detail">;

function newsOf(old: Invoice, invoice: Invoice, reason?: string): News[] {
  const name = `Invoice of ${formatMoney(invoice.amount)}`;
  const left = invoice.outstanding > 0 ? `${formatMoney(invoice.outstanding)} is outstanding.` : null;
  const news: News[] = [];
  const tell = (type: string, what: string, detail?: string | null) =>
    news.push({ type: `invoice.${type}`, summary: `${name} ${what}`, detail });
  const rise = (part: "paid" | "credited" | "writtenOff") => invoice[part] - old[part];

  if (invoice.status === "void" && old.status !== "void") tell("voided", "was voided", reason);
  if (rise("credited") > 0) tell("credited", `had a credit note for ${formatMoney(rise("credited"))}`, reason);
  if (rise("writtenOff") > 0) tell("written_off", `had ${formatMoney(rise("writtenOff"))} written off`, reason);
  if (rise("paid") > 0 && invoice.status !== "paid") tell("part_paid", `had ${formatMoney(rise("paid"))} paid`, left);
  if (invoice.status === "paid" && old.status !== "paid") tell("paid", rise("paid") > 0 ? "was paid" : "was settled");
  if (invoice.outstanding > old.outstanding) tell("reopened", "is owed again", left);
  return news;
}

/** Nobody need act on a failure to collect what is no longer owed, and none is tried again. */
async function closeAttempts(tx: Transaction, invoiceId: string): Promise<void> {
  const tried = tx.select({ id: allocations.tenderId }).from(allocations).where(eq(allocations.invoiceId, invoiceId));
  for (const { id, state } of await tx.select().from(tenders).where(inArray(tenders.id, tried))) {
    if (state !== "ended") continue;
    await resolveAttention(tx, id, ["failed", "reversed"]);
    await updateRow(tx, tenders, id, { withdrawAt: now() });
  }
}
