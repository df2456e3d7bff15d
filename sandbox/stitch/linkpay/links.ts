import { collection } from "../../journal";
import { BANK_NAMES } from "../banks";
import { type BankAccount, nodeId } from "../books";

/** The guide's reasons for `PAYMENT_FAILED`. */
export const FAILURE_REASONS = [
  "insufficient_funds",
  "bank_error",
  "blocked",
  "declined",
  "duplicate_payment",
  "invalid_destination_account",
  "invalid_source_account",
  "limits_exceeded",
  "limits_not_met",
  "readonly_account_error",
  "timeout",
  "payment_pending",
  "unknown",
] as const;

/** The guide's reasons for `RESOURCE_UNAVAILABLE`. */
export const UNAVAILABLE_REASONS = [
  "bank_unavailable",
  "bank_field_temporarily_unresponsive",
  "feature_unsupported_by_bank",
  "bank_verification_required",
  "unable_to_connect",
] as const;

/** One consent to use one bank account. Linking the account again makes another. */
export interface Link {
  id: string;
  clientId: string;
  account: BankAccount;
  holder: string;
  scopes: string[];
  /** For a charge that brings no references of its own. */
  payerReference: string;
  beneficiaryReference: string;
  created: number;
  /** When a user token last made a call. A refresh is none. */
  used: number;
  refreshes: number;
  failWith: (typeof FAILURE_REASONS)[number] | null;
  unavailable: (typeof UNAVAILABLE_REASONS)[number] | null;
  /** Each charge waits for the customer's approval. */
  interaction: boolean;
  /** Every call is refused until the customer logs in again. */
  reauthorize: boolean;
  revoked: boolean;
}

export const links = collection<Link>("links");

export function sameAccount(a: BankAccount | undefined, b: BankAccount): boolean {
  return a?.bankId === b.bankId && a.accountNumber === b.accountNumber;
}

/** The same for every link between one client and one account. */
export function userIdOf({ clientId, account }: Link): string {
  return nodeId("user", `${encodeURIComponent(clientId)}/${account.bankId}/${account.accountNumber}`);
}

export function describeAccount({ account }: Link): string {
  return `${BANK_NAMES[account.bankId]} ••${account.accountNumber.slice(-4)}`;
}
