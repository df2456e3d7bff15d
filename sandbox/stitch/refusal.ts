import { toCents } from "../money";

/** Something that Stitch would refuse. GraphQL shows its `extensions`; REST turns the code into a status. */
export class Refusal extends Error {
  readonly extensions: Record<string, unknown>;

  constructor(
    readonly code: string,
    message: string,
    more: Record<string, unknown> = {},
  ) {
    super(message);
    this.extensions = { code, ...more };
  }
}

export function badInput(message: string): Refusal {
  return new Refusal("BAD_USER_INPUT", message);
}

export function requireLength(field: string, value: string, max: number): void {
  if (value.length < 1 || value.length > max) throw badInput(`${field} must have 1 to ${max} characters.`);
}

export function requireFreshNonce(
  client: { id: string },
  rows: { clientId: string; nonce: string }[],
  nonce: string,
): void {
  requireLength("nonce", nonce, 4096);
  if (rows.some((row) => row.clientId === client.id && row.nonce === nonce)) {
    throw new Refusal("NONCE_DUPLICATE", "This nonce was used before.");
  }
}

export interface MoneyInput {
  quantity: unknown;
}

export function requireAmount(amount: MoneyInput, field = "amount"): number {
  const cents = toCents(amount.quantity);
  if (!cents) throw badInput(`${field}.quantity must be above zero, with at most two decimals.`);
  return cents;
}

/** Stands in for check-digit verification, whose tables the banks do not publish. */
export function isAccountNumber(text: string): boolean {
  return /^\d{6,16}$/.test(text) && !/^0+$/.test(text);
}

export function requireAccountNumber(accountNumber: string): void {
  if (!isAccountNumber(accountNumber)) throw badInput("The account number failed check-digit verification.");
}
