const NUMBERS = /\b\d{4}([ -])\d{3,4}\1\d{2,4}(?:\1\d{1,4})?\b|\d{9,}/g;

/** Hides account and card numbers. Shorter numbers stay: they are the references that lines are matched by. */
export function maskAccounts(text: string): string {
  return text
    .replace(/[\p{Cc}\p{Cs}]/gu, " ")
    .replace(NUMBERS, (number) => `••••${number.replace(/\D/g, "").slice(-4)}`);
}

/** Runs of letters and of digits, since banks change case and punctuation. */
export function plainWords(text: string): string {
  return (text.toLowerCase().match(/\p{L}+|\d+/gu) ?? []).join(" ");
}

/** Whether a description holds the whole reference: `PO-301` does not hold `PO-30`. */
export function mentions(description: string, reference: string): boolean {
  return mentionOf(reference)(` ${plainWords(description)} `);
}

/** The same test, for many descriptions. Each is given as its plain words, between spaces. */
export function mentionOf(reference: string): (words: string) => boolean {
  const wanted = ` ${plainWords(maskAccounts(reference))} `;
  return (words) => wanted.length >= 5 && words.includes(wanted);
}
