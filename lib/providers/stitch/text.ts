import { z } from "zod";

const MAX_LENGTH = 2000;

/** PostgreSQL cannot store NUL, nor half of a character inside JSON. */
function storable(value: string): string {
  return value.replaceAll("\0", "").replace(/\p{Cs}/gu, "\ufffd");
}

export const text = z.string().transform((value) => storable(value.slice(0, MAX_LENGTH)));

export function lastFour(accountNumber: string | null | undefined): string | null {
  return accountNumber ? storable(accountNumber.slice(-4)) : null;
}
