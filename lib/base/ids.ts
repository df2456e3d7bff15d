/** What each kind of id starts with, and where its pages are. A browser needs both, so no resource declares them. */
export const ID_KINDS = {
  organization: { prefix: "org" },
  connection: { prefix: "con", pages: "/settings/connections" },
  customer: { prefix: "cus", pages: "/customers" },
  payment: { prefix: "pay", pages: "/transactions" },
  refund: { prefix: "ref", pages: "/refunds" },
  payout: { prefix: "out", pages: "/payouts" },
  beneficiary: { prefix: "ben", pages: "/payouts/beneficiaries" },
  instruction: { prefix: "ins" },
  exchange: { prefix: "exc" },
  event: { prefix: "evt" },
  webhook: { prefix: "whk", pages: "/webhooks" },
  attention: { prefix: "att" },
  invitation: { prefix: "inv" },
  account: { prefix: "acc", pages: "/linked-accounts" },
  linkRequest: { prefix: "lnk", pages: "/linked-accounts/links" },
  grant: { prefix: "grt" },
  revocation: { prefix: "rvk" },
  settlement: { prefix: "set", pages: "/reconciliation/settlements" },
  import: { prefix: "imp" },
  fileImport: { prefix: "fim", pages: "/customers/imports" },
  mandate: { prefix: "man", pages: "/mandates" },
  amendment: { prefix: "amd" },
  run: { prefix: "run", pages: "/mandates/runs" },
  file: { prefix: "fil", pages: "/mandates/runs/files" },
  plan: { prefix: "pln", pages: "/subscriptions/plans" },
  subscription: { prefix: "sub", pages: "/subscriptions" },
  usage: { prefix: "use" },
  card: { prefix: "crd", pages: "/customers/cards" },
  terminal: { prefix: "trm", pages: "/transactions/terminals" },
  destination: { prefix: "dst", pages: "/transactions/vault" },
  vaultToken: { prefix: "vlt" },
  debitOrder: { prefix: "dbo", pages: "/mandates/debit-orders" },
  request: { prefix: "req" },
  approval: { prefix: "apr" },
  email: { prefix: "eml" },
  verification: { prefix: "ver" },
  batch: { prefix: "bat", pages: "/payouts/batches" },
  deposit: { prefix: "dep", pages: "/reconciliation/deposits" },
  statement: { prefix: "stm" },
  line: { prefix: "lin", pages: "/reconciliation/lines" },
  rule: { prefix: "rul" },
  comparison: { prefix: "cmp", pages: "/reconciliation/comparisons" },
  posting: { prefix: "pst" },
  match: { prefix: "mat" },
  journalExport: { prefix: "jex" },
  closing: { prefix: "cls", pages: "/reconciliation/month" },
  adjustment: { prefix: "adj", pages: "/reconciliation/float/adjustments" },
  reading: { prefix: "rdg" },
  note: { prefix: "nte" },
  view: { prefix: "viw" },
  invoice: { prefix: "ivc", pages: "/invoices" },
  creditNote: { prefix: "crn" },
  message: { prefix: "msg" },
  setup: { prefix: "stp" },
  session: { prefix: "ses" },
  apiClient: { prefix: "cli", pages: "/settings/api-clients" },
  apiRequest: { prefix: "rqs" },
  issuer: { prefix: "iss", pages: "/settings/api-clients/issuers" },
  signingKey: { prefix: "key" },
  endpoint: { prefix: "end", pages: "/settings/endpoints" },
  delivery: { prefix: "dlv", pages: "/settings/endpoints/deliveries" },
  alert: { prefix: "alr" },
} as const;

export type IdKind = keyof typeof ID_KINDS;

export const ALPHABET = "0123456789abcdefghjkmnpqrstvwxyz";

/** Five bits of randomness a character. */
export function randomText(length: number): string {
  return Array.from(crypto.getRandomValues(new Uint8Array(length)), (byte) => ALPHABET[byte % 32]).join("");
}

export function newId(kind: IdKind): string {
  return `${ID_KINDS[kind].prefix}_${randomText(20)}`;
}

export function isId(value: unknown): value is string {
  return typeof value === "string" && /^[a-z]{3}_[0-9a-z]{20}$/.test(value);
}

/** The unguessable part of a customer's link, as `randomText(32)` makes it. */
export function isToken(value: unknown): value is string {
  return typeof value === "string" && /^[0-9a-z]{32}$/.test(value);
}

export function kindOf(id: string): IdKind | undefined {
  return (Object.keys(ID_KINDS) as IdKind[]).find((kind) => id.startsWith(`${ID_KINDS[kind].prefix}_`));
}
