/** Enough digits for a card number, however they are grouped. */
const LONG_NUMBER = /\d(?:[\s.+-]{0,2}\d){12,}/g;

export const NO_CARD_NUMBERS = "This looks like a card number, which Paydesk never takes. It was not kept.";

function passesLuhn(digits: string): boolean {
  const values = [...digits].reverse().map((digit, index) => Number(digit) * (1 + (index % 2)));
  return values.reduce((sum, value) => sum + (value > 9 ? value - 9 : value), 0) % 10 === 0;
}

/** For free text, where an order number may be as long. An expiry or a code may follow the number. */
export function holdsCardNumber(text: string): boolean {
  return (text.match(LONG_NUMBER) ?? []).some((run) => {
    const digits = run.replace(/\D/g, "");
    return (
      /^(2[2-7]|[3-6])/.test(digits) && [digits.slice(0, 19), digits.slice(0, 16), digits.slice(0, 15)].some(passesLuhn)
    );
  });
}

/** For the token's field, where a mistyped card number is no more welcome than a right one. */
export function looksLikeCardNumber(text: string): boolean {
  return /^[\d\s./-]{12,}$/.test(text) || holdsCardNumber(text);
}

/** Somebody else's words, without card data or any of `secrets`. */
export function scrub(text: string, secrets: string[]): string {
  return secrets
    .toSorted((a, b) => b.length - a.length)
    .reduce((rest, secret) => rest.replaceAll(secret, "••••"), text.replace(/[\p{Cc}\p{Cs}]/gu, " "))
    .replace(LONG_NUMBER, (run) => `••••${run.replace(/\D/g, "").slice(-4)}`)
    .replace(/\b(?:0[1-9]|1[0-2])\/\d{2,4}\b/g, "••/••")
    .replace(/((?:cv[vc]2?|security.?code|expir[a-z_]*|\bexp[a-z_]*|month|year)\W{0,4})\d+/gi, "$1•••");
}
