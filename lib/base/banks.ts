/** The banks that Stitch pays out to, by its ids. */
export const BANKS = {
  absa: "Absa",
  za_access_bank: "Access Bank",
  african_bank: "African Bank",
  za_albaraka_bank: "Albaraka Bank",
  za_bank_windhoek: "Bank Windhoek",
  za_bank_zero: "Bank Zero",
  za_bidvest: "Bidvest Bank",
  za_bnp_paribas: "BNP Paribas",
  capitec: "Capitec",
  za_capitec_business: "Capitec Business",
  za_citibank: "Citibank",
  discovery_bank: "Discovery Bank",
  za_finbond_mutual_bank: "Finbond Mutual Bank",
  za_finbond_net1: "Finbond Net1",
  fnb: "FNB",
  grindrod_bank: "Grindrod Bank",
  za_habib_overseas_bank: "Habib Overseas Bank",
  za_hbz_bank: "HBZ Bank",
  za_hsbc: "HSBC",
  investec: "Investec",
  za_ithala_bank: "Ithala Bank",
  za_jp_morgan_chase_bank: "JPMorgan Chase",
  za_mercantile_bank: "Mercantile Bank",
  nedbank: "Nedbank",
  za_nedbank_namibia: "Nedbank Namibia",
  za_olympus_mobile: "Olympus Mobile",
  za_people_bank: "People's Bank",
  za_postbank: "Postbank",
  sasfin_bank: "Sasfin Bank",
  standard_bank: "Standard Bank",
  za_standard_chartered_bank: "Standard Chartered",
  za_state_bank_of_india: "State Bank of India",
  tymebank: "TymeBank",
  za_u_bank: "Ubank",
  za_unibank: "Unibank",
  za_vbs_mutual_bank: "VBS Mutual Bank",
} as const;

export type BankId = keyof typeof BANKS;

export const BANK_IDS = Object.keys(BANKS) as BankId[];

/** Stitch pays out to these, but takes neither as the account that a customer's payment goes to. */
const NO_PAYMENTS = ["african_bank", "grindrod_bank"] as const;

export type PayeeBankId = Exclude<BankId, (typeof NO_PAYMENTS)[number]>;

export const PAYEE_BANK_IDS = BANK_IDS.filter((id): id is PayeeBankId => !NO_PAYMENTS.some((other) => other === id));

export function whyNoPayee(bank: string): string | null {
  if (PAYEE_BANK_IDS.some((id) => id === bank)) return null;
  return `Stitch cannot send customers' payments to an account at ${bankName(bank)}.`;
}

export const VERIFYING_BANK_IDS = [
  "absa",
  "african_bank",
  "za_bidvest",
  "capitec",
  "discovery_bank",
  "fnb",
  "grindrod_bank",
  "investec",
  "nedbank",
  "sasfin_bank",
  "standard_bank",
  "tymebank",
] as const satisfies BankId[];

export function whyNoVerification(bank: string): string | null {
  if (VERIFYING_BANK_IDS.some((id) => id === bank)) return null;
  return `Stitch cannot verify accounts at ${bankName(bank)}. Ask the beneficiary for the bank's letter that confirms the account.`;
}

/** Other names that people use, and universal branch codes. A code that public lists give to two banks is the likelier one's. */
const ALIASES: Partial<Record<BankId, string[]>> = {
  absa: ["632005"],
  za_access_bank: ["410506", "Bank of Athens", "Grobank"],
  african_bank: ["430000"],
  za_albaraka_bank: ["800000"],
  za_bank_zero: ["888000"],
  za_bidvest: ["462005"],
  za_bnp_paribas: ["688000"],
  capitec: ["470010"],
  za_capitec_business: ["450105"],
  za_citibank: ["350005", "Citi"],
  discovery_bank: ["679000"],
  za_finbond_mutual_bank: ["589000", "Finbond Mutual"],
  fnb: ["250655", "First National Bank", "FirstRand", "Eerste Nasionale Bank"],
  grindrod_bank: ["584000", "223626"],
  za_habib_overseas_bank: ["700066"],
  za_hbz_bank: ["570100"],
  za_hsbc: ["587000"],
  investec: ["580105", "Investec Private Bank"],
  za_jp_morgan_chase_bank: ["432000", "JPMorgan"],
  za_mercantile_bank: ["450905"],
  nedbank: ["198765"],
  za_olympus_mobile: ["585001"],
  za_people_bank: ["720026"],
  za_postbank: ["460005", "SA Post Bank", "Post Office"],
  sasfin_bank: ["683000"],
  // A spreadsheet drops the code's zero.
  standard_bank: ["051001", "51001", "Std Bank", "SBSA", "Standard Bank SA", "Standaard Bank"],
  za_standard_chartered_bank: ["730020"],
  za_state_bank_of_india: ["801000"],
  tymebank: ["678910", "GoTyme"],
  za_u_bank: ["431010"],
  za_unibank: ["790005"],
  za_vbs_mutual_bank: ["588000"],
};

export function bankKey(name: string): string {
  return name
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, " ")
    .replace(/^za |\b(the|ltd|limited|(of )?south africa|of sa)\b|bank\b| /g, "");
}

const BY_KEY = new Map(
  BANK_IDS.flatMap((id) => [id, BANKS[id], ...(ALIASES[id] ?? [])].map((name) => [bankKey(name), id] as const)),
);

/** A bank by its id, its name or its universal branch code, or two that agree: `FNB (250655)`. A near miss is no match. */
export function findBank(typed: string): BankId | null {
  const whole = BY_KEY.get(bankKey(typed));
  if (whole) return whole;
  const parts = typed.split(/[()/]| - /).filter((part) => part.trim());
  const [only, ...others] = new Set(parts.map((part) => BY_KEY.get(bankKey(part))));
  return only && others.length === 0 ? only : null;
}

/** A bank that the list lacks is shown by its id. */
export function bankName(id: string): string {
  return Object.hasOwn(BANKS, id) ? BANKS[id as BankId] : id;
}

/** `FNB •••• 1230` */
export function describeAccount(account: { bank: string; last4: string }): string {
  // An erased customer's account has no digits left.
  return account.last4 ? `${bankName(account.bank)} ••••\u00a0${account.last4}` : bankName(account.bank);
}

// Stitch's refund and disbursement guides name different banks.
const NO_INSTANT: Record<"refund" | "payout", readonly string[]> = {
  refund: ["za_bank_zero", "za_olympus_mobile"],
  payout: ["za_olympus_mobile", "za_citibank", "grindrod_bank"],
};

export function supportsInstant(kind: "refund" | "payout", bank: string | null): boolean {
  return bank === null || !NO_INSTANT[kind].includes(bank);
}
