import { and, between, eq, getTableColumns, max, sql } from "drizzle-orm";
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

// An EFT that a person has recorded is a bank line that waits for its statement, whose line then takes its place.

/** How far the day that a person gave can be from the bank's. */
const DAYS_APART = 7;

export const aroundDay = (day: string) => between(bankLines.day, addDays(day, -DAYS_APART), addDays(day, DAYS_APART));

type Line = Pick<BankLine, "day" | "amount">;
type Entered = BankLine & { customerId: string; name: string; passed: boolean };

/** The recorded EFTs. One is `passed` if a statement has reached its day without showing it. */
export function listEntered(tx: Executor, owner: Owner): Promise<Entered[]> {
  const until = tx
    .select({ day: max(bankStatements.lastDay) })
    .from(bankStatements)
    .where(ownedBy(bankStatements, owner));
  const passed = sql<boolean>`coalesce(${bankLines.day} <= ${until}, false)`;
  return tx
    .select({ ...getTableColumns(bankLines), customerId: customers.id, name: customers.name, passed })
    .from(bankLines)
    .innerJoin(tenders, eq(tenders.id, bankLines.id))
    .innerJoin(customers, eq(customers.id, tenders.customerId))
    .where(and(ownedBy(bankLines, owner), sql`${bankLines.format} = ${sql.raw(`'${ENTERED}'`)}`))
    .orderBy(bankLines.createdAt);
}

const daysBetween = (a: Line, b: Line): number => Math.abs(Date.parse(a.day) - Date.parse(b.day)) / DAY;

export const mayBe = (line: Line, eft: Line): boolean =>
  line.amount === eft.amount && daysBetween(line, eft) <= DAYS_APART;

/** Many people share one word of a name. */
function hasName(description: string, name: string): boolean {
  const [words, wanted] = [plainWords(description).split(" "), plainWords(name).split(" ")];
  return wanted.length > 1 && wanted.every((word) => words.includes(word));
}

/**
 * Which of a file's new lines is each recorded EFT: one of its amount and days that names its customer. Many may pay one
 * amount, so a line that names nobody is left for a person.
 */
export async function pairEntered(tx: Executor, owner: Owner, fresh: FileLine[]): Promise<Map<FileLine, BankLine>> {
  const entered = await listEntered(tx, owner);
  const alike = fresh.filter((line) => entered.some((eft) => mayBe(line, eft)));
  const pairs = new Map<FileLine, BankLine>();
  if (alike.length === 0) return pairs;

  const named = await namedBy(
    tx,
    owner,
    alike.map(({ unmasked, description }) => unmasked ?? description),
  );
  const fits = entered.flatMap((eft) =>
    alike.flatMap((line, index) => {
      const whose = named[index]?.customerId;
      const theirs = whose ? whose === eft.customerId : hasName(line.description, eft.name);
      return theirs && mayBe(line, eft) ? { line, eft, rank: whose ? 0 : 1, apart: daysBetween(line, eft) } : [];
    }),
  );
  const taken = new Set<string>();
  for (const { line, eft } of fits.sort((a, b) => a.rank - b.rank || a.apart - b.apart)) {
    if (pairs.has(line) || taken.has(eft.id)) continue;
    pairs.set(line, eft);
    taken.add(eft.id);
  }
  return pairs;
}

/** An EFT of the customer's that this line may be. One that a statement should have shown may have a mistyped amount. */
export function missedEft(entered: Entered[], customerId: string, line: Line): BankLine | undefined {
  return entered.find(
    (eft) => eft.customerId === customerId && (eft.passed ? daysBetween(line, eft) <= DAYS_APART : mayBe(line, eft)),
  );
}
