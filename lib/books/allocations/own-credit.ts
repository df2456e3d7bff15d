import { or, sql } from "drizzle-orm";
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

const LONG_NUMBER = /[0-9]{5}([0-9]{4})(?![0-9])/;

/**
 * The lines that may be the bank's record of a payment or a settlement that Paydesk has counted already. A payment's
 * reference often is an invoice's, and so then is its line's.
 */
export async function ownCredits<Each extends Line>(tx: Executor, owner: Owner, lines: Each[]): Promise<Set<Each>> {
  if (lines.length === 0) return new Set();
  const days = lines.map(({ day }) => day).sort();
  const keys = lines.map(({ description }) => [...keysIn(description), ...(description.match(/••••\d{4}/g) ?? [])]);
  const all = [...new Set(keys.flat())];
  const key = "regexp_replace(upper(reference), '[^A-Z0-9]', '', 'g')";
  // All that a line keeps of a long number is its end, so any reference that ends so may be the one.
  const quotes = or(oneOf(key, all), oneOf(`'••••' || substring(${key} from '${LONG_NUMBER.source}')`, all));
  const scope = { owner, from: addDays(days[0] ?? "", -DAYS), to: addDays(days.at(-1) ?? "", 1) };
  const items = await singlesIn(tx, scope, sql`(kind = 'settlement' or (kind = 'payment' and ${quotes}))`);
  const known = items.map((item) => {
    const whole = keyOf(item.reference ?? "");
    const end = LONG_NUMBER.exec(whole)?.[1];
    return { item, forms: end ? [whole, `••••${end}`] : [whole] };
  });

  const couldBe = (line: Line, quoted: boolean, { recordId, amount, day, firstDay }: Choice) => {
    const fits =
      kindOf(recordId ?? "") === "settlement"
        ? quoted || line.amount === amount
        : quoted && line.amount <= amount && line.amount >= amount * (1 - FEES);
    return fits && day >= addDays(line.day, -DAYS) && firstDay <= addDays(line.day, 1);
  };
  return new Set(
    lines.filter((line, at) =>
      known.some(({ item, forms }) =>
        couldBe(
          line,
          forms.some((form) => keys[at]?.includes(form)),
          item,
        ),
      ),
    ),
  );
}
