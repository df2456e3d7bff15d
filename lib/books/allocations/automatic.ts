import { and, eq, gt, gte, not, sql } from "drizzle-orm";
import { db, type Transaction } from "@/db/client";
import type { Deposit } from "@/db/schema/deposits";
import { tenders } from "@/db/schema/invoices";
import { payments } from "@/db/schema/payments";
import { bankLines, bankStatements } from "@/db/schema/statements";
import { DAY, fromNow } from "@/lib/base/clock";
import { AppError } from "@/lib/base/errors";
import { inParts } from "@/lib/base/parts";
import type { Owner } from "@/lib/base/types/access";
import type { FileLine } from "@/lib/base/types/statements";
import { removeExplanation } from "@/lib/books/explanations/remove";
import { lockLines } from "@/lib/books/lines/load";
import { matchLines } from "@/lib/books/matches/automatic";
import { isMatched } from "@/lib/books/matches/items";
import { claimsFor, isInTime, type Named, namedBy } from "@/lib/movements/payments/named";
import { loadCustomer } from "@/lib/parties/customers/load";
import { ownedBy } from "@/lib/platform/access/owned";
import { PAYDESK } from "@/lib/platform/events/record";
import { findRow } from "@/lib/platform/rows";
import { listEntered, mayBe, missedEft } from "./entered";
import { ownCredits } from "./own-credit";
import { place } from "./place";

/** The lines of these last days are looked at again, since an invoice or a payment can turn up after its statement. */
const RECENT = 60 * DAY;

/** So many lines are allocated in one transaction, which keeps their customers locked. The job does the rest. */
export const AT_ONCE = 100;

/** Lines that no rule may explain. */
interface Left {
  /** They name something, and wait their turn. */
  later: string[];
  /** Each may be an EFT that was recorded by hand. */
  doubtful: string[];
}

async function isTheirs(tx: Transaction, owner: Owner, named: Named, when: string | Date): Promise<boolean> {
  return (await isInTime(tx, owner, named, when)) && !(await loadCustomer(tx, owner, named.customerId)).erasedAt;
}

/** Puts a new deposit on the account that its reference names, if any. */
export async function allocateDeposit(tx: Transaction, deposit: Deposit): Promise<boolean> {
  const [named] = await namedBy(tx, deposit, [deposit.reference]);
  if (!named || !(await isTheirs(tx, deposit, named, deposit.createdAt))) return false;
  await place(tx, { ...deposit, actor: PAYDESK }, deposit, named.customerId, claimsFor(named, deposit.amount));
  return true;
}

/**
 * Matches what lines it can, and allocates those of the rest that name an invoice or a customer. Only a file that is
 * being imported has their long numbers, in `filed`. The caller holds `lockLines`.
 */
export async function matchAndAllocate(
  tx: Transaction,
  owner: Owner,
  since: Date,
  filed?: Map<string, FileLine | undefined>,
): Promise<Left> {
  await yieldToPayments(tx, owner);
  await matchLines(tx, owner);
  const { status, byHand, amount, createdAt } = bankLines;
  const waiting = await tx
    .select()
    .from(bankLines)
    .where(
      and(ownedBy(bankLines, owner), eq(status, "unmatched"), eq(byHand, false), gt(amount, 0), gte(createdAt, since)),
    )
    .orderBy(createdAt);

  const found = [];
  for await (const part of inParts(waiting, 250)) {
    const names = await namedBy(
      tx,
      owner,
      part.map(({ id, description }) => filed?.get(id)?.unmasked ?? description),
    );
    const naming = part.flatMap((line, index) => (names[index] ? { ...line, named: names[index] } : []));
    const own = await ownCredits(tx, owner, naming);
    found.push(...naming.filter((line) => !own.has(line)));
  }
  // In the order of the customers' locks, and for each first the money that names an invoice.
  found.sort(
    ({ named: a }, { named: b }) => a.customerId.localeCompare(b.customerId) || Number(!a.invoice) - Number(!b.invoice),
  );
  const entered = await listEntered(tx, owner);
  const later: string[] = [];
  let placed = 0;
  for (const { named, ...line } of found) {
    const onlyNow = filed && line.description.includes("••••");
    if (placed >= AT_ONCE && !onlyNow) later.push(line.id);
    else if (!missedEft(entered, named.customerId, line) && (await isTheirs(tx, owner, named, line.day))) {
      await place(tx, { ...owner, actor: PAYDESK }, line, named.customerId, claimsFor(named, line.amount));
      placed++;
    }
  }
  return { later, doubtful: waiting.filter((line) => entered.some((eft) => mayBe(line, eft))).map(({ id }) => id) };
}

/** A payment straight to the bank can be on a statement before Paydesk hears that it was paid. Its line then gives way. */
async function yieldToPayments(tx: Transaction, owner: Owner): Promise<void> {
  const paidByThen = sql`${payments.statusAt} between ${bankLines.createdAt} - interval '7 days' and ${bankLines.createdAt} + interval '12 hours'`;
  const twins = await tx
    .selectDistinctOn([payments.id], { line: bankLines })
    .from(bankLines)
    .innerJoin(tenders, eq(tenders.id, bankLines.id))
    .innerJoin(
      payments,
      and(eq(payments.customerId, tenders.customerId), eq(payments.amount, bankLines.amount), paidByThen),
    )
    .where(
      and(
        ownedBy(bankLines, owner),
        eq(bankLines.status, "explained"),
        gte(bankLines.createdAt, fromNow(-RECENT)),
        eq(bankLines.byHand, false),
        eq(payments.status, "succeeded"),
        eq(payments.straightToBank, true),
        not(isMatched(payments.id, "in")),
      ),
    );
  const lines = new Map(twins.map(({ line }) => [line.id, line]));
  for (const line of await ownCredits(tx, owner, [...lines.values()])) {
    // One in a closed month stays as it is.
    await tx
      .transaction((step) => removeExplanation(step, { ...owner, actor: PAYDESK }, line))
      .catch((error) => (error instanceof AppError ? null : Promise.reject(error)));
  }
}

/** The job. */
export async function lookAgain(statementId: string): Promise<void> {
  const statement = await findRow(db(), bankStatements, eq(bankStatements.id, statementId));
  if (!statement) return;
  const { organizationId, mode, firstDay } = statement;
  const since = new Date(Math.min(Date.parse(firstDay), Number(fromNow(-RECENT))));
  const { later } = await db().transaction(async (tx) => {
    await lockLines(tx, statement);
    return matchAndAllocate(tx, { organizationId, mode }, since);
  });
  if (later.length > 0) await lookAgain(statementId);
}
