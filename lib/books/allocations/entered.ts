import { and, between, eq, getTableColumns, lte, max, sql } from "drizzle-orm";
import type { Executor } from "@/db/client";
import { customers } from "@/db/schema/customers";
import { tenders } from "@/db/schema/invoices";
import { type BankLine, bankLines, bankStatements } from "@/db/schema/statements";
import { DAY } from "@/lib/base/clock";
import { addDays } from "@/lib/base/days";
import type { Owner } from "@/lib/base/types/access";
import { ENTERED, type FileLine } from "@/lib/base/types/statements";
import { plainWords } from "@/lib/books/lines/text";
import { namedBy } from "@/lib/movements/payments/named";
import { ownedBy } from "@/lib/platform/access/owned";
import { ownCredits } from "./own-credit";

// An EFT that a person has recorded is a bank line that waits for its statement, whose line then takes its place.

/** How far the day that a person gave can be from the bank's. */
const DAYS_APART = 7;

export const aroundDay = (day: string) => between(bankLines.day, addDays(day, -DAYS_APART), addDays(day, DAYS_APART));

function selectEntered(tx: Executor) {
  return tx
    .select({ ...getTableColumns(bankLines), customerId: customers.id, name: customers.name })
    .from(bankLines)
    .innerJoin(tenders, eq(tenders.id, bankLines.id))
    .innerJoin(customers, eq(customers.id, tenders.customerId));
}

const enteredBy = (owner: Owner) =>
  and(ownedBy(bankLines, owner), sql`${bankLines.format} = ${sql.raw(`'${ENTERED}'`)}`);

/** Which of a file's new lines is each recorded EFT: one of its amount and days that names nobody else. */
export async function pairEntered(tx: Executor, owner: Owner, fresh: FileLine[]): Promise<Map<FileLine, BankLine>> {
  const entered = await selectEntered(tx).where(enteredBy(owner)).orderBy(bankLines.createdAt);
  const amounts = new Set(entered.map(({ amount }) => amount));
  const alike = fresh.filter(({ amount }) => amounts.has(amount));
  const pairs = new Map<FileLine, BankLine>();
  if (alike.length === 0) return pairs;

  const named = await namedBy(
    tx,
    owner,
    alike.map(({ unmasked, description }) => unmasked ?? description),
  );
  const own = await ownCredits(tx, owner, alike);
  const fits = entered.flatMap(({ customerId, name, ...eft }) =>
    alike.flatMap((line, index) => {
      const apart = Math.abs(Date.parse(line.day) - Date.parse(eft.day)) / DAY;
      const whose = named[index]?.customerId;
      if (line.amount !== eft.amount || apart > DAYS_APART || (whose ?? customerId) !== customerId) return [];
      const words = plainWords(line.description).split(" ");
      const byName = plainWords(name)
        .split(" ")
        .some((word) => word.length > 3 && words.includes(word));
      return { line, eft, apart, rank: whose ? 0 : byName ? 1 : own.has(line) ? 3 : 2 };
    }),
  );
  const taken = new Set<string>();
  for (const { line, eft, rank } of fits.sort((a, b) => a.rank - b.rank || a.apart - b.apart)) {
    if (rank === 3 || pairs.has(line) || taken.has(eft.id)) continue;
    pairs.set(line, eft);
    taken.add(eft.id);
  }
  return pairs;
}

/** An EFT of the customer's, of about this day, that a statement should have shown. Its amount may have been mistyped. */
export async function missedEft(
  tx: Executor,
  owner: Owner,
  customerId: string,
  day: string,
): Promise<BankLine | undefined> {
  const until = tx
    .select({ day: max(bankStatements.lastDay) })
    .from(bankStatements)
    .where(ownedBy(bankStatements, owner));
  const [missed] = await selectEntered(tx).where(
    and(enteredBy(owner), eq(tenders.customerId, customerId), aroundDay(day), lte(bankLines.day, sql`${until}`)),
  );
  return missed;
}
