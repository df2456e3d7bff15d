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

/** A bank that the list lacks is shown by its id. */
export function bankName(id: string): string {
  return Object.hasOwn(BANKS, id) ? BANKS[id as BankId] : id;
}

/** `FNB •••• 1230` */
export function describeAccount(account: { bank: string; last4: string }): string {
  return `${bankName(account.bank)} ••••\u00a0${account.last4}`;
}

// Stitch's refund and disbursement guides name different banks.
const NO_INSTANT: Record<"refund" | "payout", readonly string[]> = {
  refund: ["za_bank_zero", "za_olympus_mobile"],
  payout: ["za_olympus_mobile", "za_citibank", "grindrod_bank"],
};

export function supportsInstant(kind: "refund" | "payout", bank: string | null): boolean {
  return bank === null || !NO_INSTANT[kind].includes(bank);
}
