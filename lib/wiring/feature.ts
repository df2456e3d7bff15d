import type { SQL } from "drizzle-orm";
import type { Transaction } from "@/db/client";
import type { Approvable } from "@/lib/approvals/approvable";
import type { IdKind } from "@/lib/ids";
import type { Handler, Route } from "@/lib/instructions/handler";
import type { InstructionKind } from "@/lib/instructions/types";
import type { JobName } from "@/lib/jobs/enqueue";
import type { RawEvent } from "@/lib/providers/stitch/envelope";
import type { Method, Observed } from "@/lib/status/types";

export interface Job {
  /** Takes one row's id, and may run any number of times. */
  run(id: string): Promise<unknown>;
  /** The rows that it is due for. The sweeper asks every second. */
  due?(): PromiseLike<{ id: string }[]>;
  /** Waits, at shutdown, for work that `run` left going. */
  drain?(): Promise<void>;
}

/** What came of a webhook that a feature knew for its own. */
export interface AppliedWebhook {
  /** `mandate.active` */
  type: string;
  providerId: string;
  /** Null if it is about nothing that we hold. */
  observed: Observed | null;
}

export type PaymentVerb = "create" | "cancel" | "capture" | "void" | "refund";

/** What a feature has the sender, the worker and the inbox do for it. */
export interface Feature {
  instructions?: Partial<Record<InstructionKind, Handler | Route>>;
  /** Instructions about a payment, or its refund, whose handler depends on the payment's method. */
  methods?: Partial<Record<Method, Partial<Record<PaymentVerb, Handler>>>>;
  /** True of a row of `instructions` that it is about to withdraw. None is begun, though one in doubt is still settled. */
  calledOff?: SQL;
  /** Its subjects that can wait for approval, by the kind of their id. */
  approvals?: Partial<Record<IdKind, Approvable>>;
  jobs?: Partial<Record<JobName, Job>>;
  /** Null for an event that is not this feature's. */
  webhook?(tx: Transaction, connectionId: string, event: RawEvent): Promise<AppliedWebhook | null>;
}
