import type { Executor, Transaction } from "@/db/client";
import type { Payment } from "@/db/schema/payments";
import type { Refund } from "@/db/schema/refunds";
import type { Observation, Observed, Origin, Standing, Status } from "@/lib/base/types/movements";
import type { Handler } from "@/lib/engine/outbox/handler";
import type { Cause } from "@/lib/engine/status/change";
import type { Movement } from "@/lib/engine/status/tables";
import type { Context } from "@/lib/platform/access/context";

export const VERBS = ["create", "cancel", "capture", "void"] as const;
export type Verb = (typeof VERBS)[number];

/** `captured` is the amount that a hold ends with, where that is not the row's. */
export type Reading = Observation & { captured?: number };

/** As much of a movement as its status can be explained from. */
export type Explained = Standing & Partial<Payment>;

/** How a new status is to be told. */
export interface Aftermath {
  retryAt?: Date | null;
  explain?: boolean;
  /** Its trouble needs no item of its own under Needs attention. */
  quiet?: boolean;
}

/**
 * One way for money to move: its calls to the provider, and its hooks into the state machine. `Client` is what its provider's `open` returns.
 */
export interface Rail<Row extends Movement = Movement, Client = unknown> {
  /** What a status means now, and whose move it is. Null where its label says it all. */
  explain(row: Explained): string | null;
  /** The timeline's words for a status, after "Payment of R 40.00", where the usual ones would be wrong. */
  happened?: Partial<Record<Status, string>>;

  /** Undefined for what the provider cannot be asked to do. Each handler says what to do when uncertain. */
  handler(verb: Verb, tx: Executor, row: Row): Promise<Handler | undefined> | Handler | undefined;
  /** What the provider holds now, or null if it has nothing under our nonce. A rail without this is never polled. */
  find?(client: Client, row: Row): Promise<Observation | null>;
  /** When to poll again, or null if nothing more can happen to it. */
  nextPollAt(row: Row): Date | null;
  /** True while the provider holds nothing that can be paid. It is then cancelled at once, and expires by our clock. */
  awaitsCustomer?(row: Row): boolean;

  // For each observation, in this order. All but the first run under the row's lock.

  /** For an observation that names no row: the row that it is about after all, locked, or what came of it. */
  claim?(tx: Transaction, origin: Origin, seen: Observation): Promise<Row | Observed | null>;
  /** The observation in the light of what only this rail knows. */
  interpret?(row: Row, seen: Observation): Reading;
  /** Deals with an observation that must not move the status. Null leaves it to the state machine. */
  intercept?(tx: Transaction, row: Row, seen: Observation, origin: Origin): Promise<Observed["outcome"] | null>;
  /** Whether its amount contradicts the row's. Without this, any other amount does. */
  differs?(row: Row, seen: Reading, fresh: boolean): boolean;
  /** Whether the row's books forbid this status, whatever the provider says. A person is then told. */
  forbids?(tx: Transaction, row: Row, next: Status): Promise<boolean>;
  /** The other columns that an observation changes in a row that is to have this status. */
  facts?(row: Row, seen: Observation, status: Status, fresh: boolean): Partial<Row> | undefined;
  /** `facts` have been written, with the new status if there is one. */
  afterFacts?(tx: Transaction, before: Row, row: Row, cause: Cause): Promise<void>;

  // For each change of status, whatever its cause, in this order and under the row's lock.

  /** More columns to write with a new status. */
  beforeChange?(
    tx: Transaction,
    row: Row,
    next: Standing & { statusAt: Date },
    captured?: number,
  ): Promise<Partial<Row>>;
  /** A status has been written. Nobody is alarmed by a failure that will be retried. */
  afterChange?(tx: Transaction, before: Row, row: Row): Promise<Aftermath | undefined>;
  /** The new status is on the timeline. */
  afterReport?(tx: Transaction, row: Row): Promise<void>;
}

/** How a rail's payments are refunded. */
export interface Refunds<Client = unknown> {
  /** From the float it goes as a transfer, at a chosen speed. Otherwise it goes back the way that it came. */
  from: "float" | "original";
  /** It goes back the way that it came, and yet the float pays it. */
  drawsFloat?: true;
  create?: Handler;
  find?(client: Client, refund: Refund): Promise<Observation | null>;
  /** What the connection's schema must carry. */
  needs?: string[];
  whyNot?(payment: Payment): string | null;
}

/** The rail of one value of a payment's `method`. */
export interface PaymentRail<Client = unknown> extends Rail<Payment, Client> {
  label: string;
  /** For a column, where the label is too long. */
  short?: string;
  /** Whether the provider's settlements name its payments. */
  settles?: true;
  byCard?: true;
  refunds: Refunds<Client>;
  /** Cancels one, where that takes more than asking the provider. */
  cancel?(ctx: Context, id: string): Promise<void>;
  /** Whether what a pending one would be paid from has since been taken away. Its customer is then offered nothing. */
  withdrawn?(tx: Executor, payment: Payment): Promise<boolean>;
  /** Only a rail that has this can void a payment that succeeded. A hold can always be voided. */
  whyNoVoid?(payment: Payment): string | null;
  /** How one that shows as succeeded stands at the provider, if that is unpaid. A refund can hold such news back. */
  undoneAs?(tx: Executor, payment: Payment): Promise<Standing | null>;
  /** One of its refunds has ended with nothing paid. */
  refundEnded?(tx: Transaction, payment: Payment): Promise<void>;
}
