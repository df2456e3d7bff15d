export const PREFIXES = {
  organization: "org",
  connection: "con",
  customer: "cus",
  payment: "pay",
  refund: "ref",
  payout: "out",
  beneficiary: "ben",
  instruction: "ins",
  exchange: "exc",
  event: "evt",
  webhook: "whk",
  attention: "att",
  invitation: "inv",
  account: "acc",
  linkRequest: "lnk",
  grant: "grt",
  settlement: "set",
  import: "imp",
  mandate: "man",
  amendment: "amd",
  run: "run",
  file: "fil",
  plan: "pln",
  subscription: "sub",
  usage: "use",
  card: "crd",
  terminal: "trm",
  destination: "dst",
  vaultToken: "vlt",
  debitOrder: "dbo",
  request: "req",
  approval: "apr",
  email: "eml",
  verification: "ver",
  batch: "bat",
  deposit: "dep",
  statement: "stm",
  line: "lin",
  comparison: "cmp",
  note: "nte",
  view: "viw",
  setup: "stp",
  session: "ses",
  apiClient: "cli",
  apiRequest: "rqs",
  issuer: "iss",
  signingKey: "key",
  endpoint: "end",
  delivery: "dlv",
  alert: "alr",
} as const;

export type IdKind = keyof typeof PREFIXES;

export const ALPHABET = "0123456789abcdefghjkmnpqrstvwxyz";

/** Five bits of randomness a character. */
export function randomText(length: number): string {
  return Array.from(crypto.getRandomValues(new Uint8Array(length)), (byte) => ALPHABET[byte % 32]).join("");
}

export function newId(kind: IdKind): string {
  return `${PREFIXES[kind]}_${randomText(20)}`;
}

export function isId(value: unknown): value is string {
  return typeof value === "string" && /^[a-z]{3}_[0-9a-z]{20}$/.test(value);
}

/** The unguessable part of a customer's link, as `randomText(32)` makes it. */
export function isToken(value: unknown): value is string {
  return typeof value === "string" && /^[0-9a-z]{32}$/.test(value);
}

export function kindOf(id: string): IdKind | undefined {
  return (Object.keys(PREFIXES) as IdKind[]).find((kind) => id.startsWith(`${PREFIXES[kind]}_`));
}
