/** Something that Paydesk told a caller it had accepted. */
export interface Asked {
  /** One of its row's `handles`. */
  handle: string;
  amount?: number;
  /** What an accepted capture was for. */
  captured?: number;
  /** A void was accepted. */
  voided?: boolean;
  /** The status that an accepted capture, void, cancellation or change must lead to. */
  ends?: string;
  /** The caller cancelled it, perhaps before it left. */
  mayBeWithdrawn?: boolean;
  /** The provider need not hold it until a customer has acted. */
  mayWaitForCustomer?: boolean;
}

/** An invoice, and all that a story aimed at it. */
export interface Debt {
  id: string;
  amount: number;
  /** The payments that Paydesk accepted for it. */
  attempts: string[];
  /** What was deposited with its reference. */
  unasked: number;
}

/** One of Paydesk's rows. */
export interface Ours {
  id: string;
  /** `payout`, `payment:terminal`, `mandate` */
  kind: string;
  /** What a caller may know it by. */
  handles: string[];
  /** What the provider may know it by: its id there, our nonce or our marker. */
  marks: string[];
  /** Its earlier nonces, under which the provider may hold something that nobody was given. */
  abandoned?: string[];
  status: string;
  reason?: string | null;
  amount?: number;
  /** For a payment or a refund. */
  connectionId?: string;
  /** A capture or void that has no answer yet. */
  closing?: string | null;
  /** For a refund. */
  paymentId?: string;
  /** For a payment: what Paydesk shows as refunded. */
  refunded?: number;
  /** For a usage report. */
  usage?: { subscriptionId: string; units: number };
  /** It is under Needs attention because Paydesk cannot tell what became of it. */
  flagged: boolean;
}

/** One entry of the provider's books, with its status in Paydesk's words. */
export interface Theirs {
  id: string;
  book: string;
  mark: string | null;
  status: string;
  amount?: number;
  units?: number;
}

export interface LinkedAccount {
  id: string;
  works: boolean;
  flagged: boolean;
}

/** One account of one connection, in cents. */
export interface Balance {
  connectionId: string;
  account: "float" | "clearing" | "fees";
  ledger: number;
  provider: number;
}

export interface Books {
  asked: Asked[];
  ours: Ours[];
  theirs: Theirs[];
  accounts: LinkedAccount[];
  balances: Balance[];
}

export interface Violation {
  check:
    | "moved_twice"
    | "lost"
    | "status_differs"
    | "amount_differs"
    | "over_refunded"
    | "over_collected"
    | "debt_differs"
    | "balance_differs"
    | "dead_link"
    | "not_exercised"
    | "crashed"
    | "unanswered"
    | "never_quiet";
  subject: string;
  detail: string;
}
