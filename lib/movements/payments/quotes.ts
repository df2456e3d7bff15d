// Which references a payer's text quotes. Pure.

/** A reference of more words than this is found only as the whole text. */
const WORDS = 5;

/** The end of a number that was masked is no number of its own. */
const plain = (text: string): string => text.toUpperCase().replace(/••••\d{4}/g, "MASKED");

const wordsOf = (text: string): string[] => plain(text).match(/[A-Z0-9]+/g) ?? [];

/** A reference in the form of `quoted`. */
export const keyOf = (reference: string): string => wordsOf(reference).join("");

/** Dates, amounts and ordinary words occur in any text, so among other words they name nothing. */
const standsOut = (key: string): boolean => /\d/.test(key) && key.length >= (/[A-Z]/.test(key) ? 4 : 6);

/** What to look up: each run of words that could be a reference. */
export function keysIn(text: string): string[] {
  const words = wordsOf(text);
  const runs = words.flatMap((_, from) =>
    words.slice(from, from + WORDS).map((_word, more) => words.slice(from, from + more + 1).join("")),
  );
  return [...new Set([words.join(""), ...runs.filter(standsOut)])].filter(Boolean);
}

/** A bank drops separators, and a payer may put one between letters and digits. Neither splits a number. */
function patternOf(reference: string): RegExp {
  const parts = reference.toUpperCase().match(/[A-Z]+|\d+/g) ?? [];
  return new RegExp(`(?<![A-Z0-9])${parts.join("[^A-Z0-9]*")}(?![A-Z0-9])`, "g");
}

/** Of the rows that were found by `keysIn`, those that the text quotes, other than as a part of a longer one. */
export function quotedIn<Row extends { reference: string }>(text: string, rows: Row[]): Row[] {
  const spans = rows.flatMap((row) =>
    [...plain(text).matchAll(patternOf(row.reference))].map(({ index, 0: { length } }) => ({
      row,
      from: index,
      to: index + length,
    })),
  );
  const whole = spans.filter(
    (span) => !spans.some(({ from, to }) => from <= span.from && to >= span.to && to - from > span.to - span.from),
  );
  return [...new Set(whole.map(({ row }) => row))];
}
