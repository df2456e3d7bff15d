import { sql } from "drizzle-orm";
import type { Executor } from "@/db/client";
import type { BankLine } from "@/db/schema/statements";
import { addDays } from "@/lib/base/days";
import { kindOf } from "@/lib/base/ids";
import type { Owner } from "@/lib/base/types/access";
import { type Choice, singlesIn } from "@/lib/books/matches/choices";
import { oneOf } from "@/lib/books/matches/items";
import { keyOf, keysIn } from "@/lib/movements/payments/quotes";

type Line = Pick<BankLine, "day" | "amount" | "description">;

/** A payment reaches the bank within this many days, and with at most this share taken off as fees. */
const DAYS = 14;
const FEES = 0.06;

/**
 * The lines that may be the bank's record of a payment or a settlement that Paydesk has counted already. A payment's
 * reference often is an invoice's, and so then is its line's.
 */
export async function ownCredits<Each extends Line>(tx: Executor, owner: Owner, lines: Each[]): Promise<Set<Each>> {
  if (lines.length === 0) return new Set();
  const days = lines.map(({ day }) => day).sort();
  const keys = lines.map(({ description }) => keysIn(description));
  const quotes = oneOf("regexp_replace(upper(reference), '[^A-Z0-9]', '', 'g')", [...new Set(keys.flat())]);
  const scope = { owner, from: addDays(days[0] ?? "", -DAYS), to: addDays(days.at(-1) ?? "", 1) };
  const items = await singlesIn(tx, scope, sql`(kind = 'settlement' or (kind = 'payment' and ${quotes}))`);
  const known = items.map((item) => ({ ...item, quoted: keyOf(item.reference ?? "") }));

  const couldBe = (line: Line, quoted: boolean, { recordId, amount, day, firstDay }: Choice) => {
    const fits =
      kindOf(recordId ?? "") === "settlement"
        ? quoted || line.amount === amount
        : quoted && line.amount <= amount && line.amount >= amount * (1 - FEES);
    return fits && day >= addDays(line.day, -DAYS) && firstDay <= addDays(line.day, 1);
  };
  return new Set(
    lines.filter((line, at) => known.some((item) => couldBe(line, keys[at]?.includes(item.quoted) ?? false, item))),
  );
}
