import type { ProviderError } from "../errors";
import type { Exchange } from "../http";

export interface SoftyCredentials {
  apiKey: string;
  apiSecret: string;
}

export interface SoftyApi {
  url: string;
  credentials: SoftyCredentials;
  onExchange?: (exchange: Exchange) => void;
  /** Called after each request for a token. A cached token makes none. */
  onToken?: (failure: ProviderError | null) => unknown;
}

/** The fields of a client that Paydesk shows and changes. */
export interface ClientFields {
  typeId: number;
  contractCode: string;
  initials: string;
  surname: string;
  email: string;
  /** `0825550100` */
  cellphone: string;
  /** A person's ID number, or a company's registration number. */
  identity: string;
}

export interface SeenClient extends ClientFields {
  providerId: string;
  statusTypeId: number | null;
  note: string;
  /** Everything that Softy Comp said of it, in a form that can be compared. */
  record: string;
}

/** What a collection takes, when and from where. Amounts are cents, and days are `2026-03-31`. */
export interface DebitTerms {
  amount: number;
  methodTypeId: number | null;
  frequencyTypeId: number | null;
  start: string | null;
  /** The dates of a collection that does not repeat. */
  days: string[];
  debitDay: number | null;
  debitMonth: number | null;
  expiry: string | null;
  /** It stops once this much has been collected. */
  total: number | null;
  productId: number | null;
  accountTypeId: number | null;
  branchCode: string | null;
  accountName: string | null;
}

export interface SeenCollection {
  providerId: string;
  clientId: string;
  statusTypeId: number | null;
  description: string;
  terms: DebitTerms;
  accountNumber: string;
  /** The list of all collections leaves it out. */
  fileName: string | null;
  record: string;
}

export interface HistoryEntry {
  id: string;
  at: Date;
  column: string;
  from: string;
  to: string;
}

export interface SoftyProduct {
  id: number;
  name: string;
}

/** Records that could be read, and how many could not. */
export interface Listed<Item> {
  items: Item[];
  unreadable: number;
}

// The guide's type tables are not public. These come from its samples, and from a public client.
export const CLIENT_TYPE_IDS = { company: 1, person: 2 } as const;
export const COLLECTION_STATUS_IDS = { active: 1, cancelled: 6 } as const;
export const FREQUENCY_IDS = { once: 1, monthly: 2, yearly: 4 } as const;
