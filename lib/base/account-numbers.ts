import { type BankId, bankName } from "./banks";

/** Loans and cards have longer numbers than the lists of lengths show, and can be paid into. */
const LOAN_OR_CARD = [13, 14, 15, 16];

/** From a bureau's list, and not the banks' own. A bank that is not here takes any length. */
const LENGTHS: Partial<Record<BankId, { usual: number[]; rare?: number[] }>> = {
  absa: { usual: [8, 9, 10, 11], rare: LOAN_OR_CARD },
  za_albaraka_bank: { usual: [11] },
  capitec: { usual: [10] },
  za_citibank: { usual: [10] },
  fnb: { usual: [11], rare: LOAN_OR_CARD },
  // Accounts that came from FBC have 11.
  nedbank: { usual: [10, 11], rare: LOAN_OR_CARD },
};

/** Why digits cannot be an account at this bank. Zeros that only fill a field do not make a number too long. */
export function whyNoAccount(bank: BankId, digits: string): string | null {
  const { usual, rare = [] } = LENGTHS[bank] ?? {};
  const fewest = digits.replace(/^0+/, "").length;
  if (!usual || [...usual, ...rare].some((length) => fewest <= length && length <= digits.length)) return null;
  const lengths = usual.length > 2 ? `${usual[0]} to ${usual.at(-1)}` : usual.join(" or ");
  const advice = digits.length < Math.min(...usual) ? "Check the bank, and any zero in front" : "Check it and the bank";
  return `An account number at ${bankName(bank)} has ${lengths} digits, and this has ${digits.length}. ${advice}.`;
}

/** The length of the accounts that may begin with a zero. */
const WITH_ZEROS: Partial<Record<BankId, number>> = {
  za_citibank: 10,
  za_postbank: 11,
  standard_bank: 9,
  za_u_bank: 11,
};

/** An account as its holder writes it, from a field that is filled with zeros. */
export function unpadded(bank: BankId, digits: string): string {
  const bare = digits.replace(/^0+/, "");
  return bare ? bare.padStart(WITH_ZEROS[bank] ?? 0, "0") : "";
}
