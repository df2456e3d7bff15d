import { formatMoney } from "./format";

/** R10 million: far above one payment or payout, and low enough to stop a pasted account number. */
export const MAX_AMOUNT = 1_000_000_000;

type ParsedAmount = { cents: number } | { error: string };

const UNREADABLE = { error: "Enter an amount in rand, such as 1 234.50." };

/** Reads a positive amount as people type it: `1 234,50`, `R1,234.50`, `1.234,50`. It never guesses. */
export function parseAmount(typed: string, max: number = MAX_AMOUNT): ParsedAmount {
  if (typed.length > 40) return UNREADABLE;
  const text = typed
    .replace(/\s+/g, " ")
    .trim()
    .replace(/^(zar|r) ?| ?zar$/i, "");
  if (text === "") return { error: "Enter an amount." };
  if (/^[-−(].*\d|\d-$/.test(text)) return { error: "The amount cannot be negative." };

  const ambiguous = /^([1-9]\d{0,2})[.,](\d{3})$/.exec(text);
  if (ambiguous) {
    const [, head, tail] = ambiguous;
    return {
      error: `${text} could mean thousands or a fraction of a cent. Write ${head} ${tail}, or use two decimals.`,
    };
  }

  const parts = split(text);
  if (!parts) return UNREADABLE;
  if (/[1-9]/.test(parts.fraction.slice(2))) return { error: "Use at most two decimals: cents cannot be split." };

  const cents = Number(parts.whole + parts.fraction.slice(0, 2).padEnd(2, "0"));
  if (cents === 0) return { error: "The amount must be more than zero." };
  if (cents > max) return { error: `The amount can be at most ${formatMoney(max)}.` };
  return { cents };
}

function split(text: string): { whole: string; fraction: string } | null {
  const plain = /^(?=.*\d)(\d*)(?:[.,](\d*))?$/.exec(text);
  if (plain) return { whole: plain[1] ?? "", fraction: plain[2] ?? "" };

  // Groups of three with one separator throughout, which the decimal mark must differ from.
  const grouped = /^([1-9]\d{0,2}([ ,.'])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d*))?$/.exec(text);
  return grouped ? { whole: (grouped[1] ?? "").replace(/\D/g, ""), fraction: grouped[3] ?? "" } : null;
}
