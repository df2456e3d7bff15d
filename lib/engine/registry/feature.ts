import type { SQL } from "drizzle-orm";
import type { Executor, Transaction } from "@/db/client";
import type { Approval } from "@/db/schema/approvals";
import type { IdKind } from "@/lib/base/ids";
import { registry } from "@/lib/base/registry";
import type { Actor, Owner } from "@/lib/base/types/access";
import type { InstructionKind } from "@/lib/base/types/instructions";
import type { Approvable } from "@/lib/engine/approvals/approvable";
import type { Claim } from "@/lib/engine/float/rules";
import type { Handler, Route } from "@/lib/engine/outbox/handler";
import type { Movement } from "@/lib/engine/status/tables";
import type { Inbox } from "@/lib/engine/webhooks-in/inbox";
import type { JobName } from "@/lib/platform/jobs/enqueue";
import type { Rail } from "./rail";

export interface Job {
  /** Takes one row's id, and may run any number of times. */
  run(id: string): Promise<unknown>;
  /** The rows that it is due for. The sweeper asks every second. */
  due?(): PromiseLike<{ id: string }[]>;
  /** Waits, at shutdown, for work that `run` left going. */
  drain?(): Promise<void>;
}

/** What a feature has the engine do for it. */
export interface Feature {
  /** By a payment's method, or `refund` or `payout`. */
  rails?: Record<string, Rail>;
  instructions?: Partial<Record<InstructionKind, Handler | Route>>;
  /** True of a row of `instructions` that it is about to withdraw. None is begun, though one in doubt is still settled. */
  calledOff?: SQL;
  /** Its subjects that can wait for approval, by the kind of their id. */
  approvals?: Partial<Record<IdKind, Approvable>>;
  /** By subject: what has happened while these requests waited, and should make an approver think again. */
  approvalNews?(tx: Executor, owner: Owner, waiting: Approval[]): Promise<Map<string, string>>;
  /** What these subjects would take from the floats, beside all that is already ordered. */
  floatClaims?(tx: Executor, owner: Owner, subjectIds: string[]): Promise<Claim[]>;
  /**
   * A locked movement has been posted with a new status or new facts, or a refund or payout has been made, which has no
   * `before`. Features hear of it in their order, before its rail's hooks and its timeline do.
   */
  follow?(tx: Transaction, row: Movement, cause: { actor: Actor; historic?: Date }, before?: Movement): Promise<void>;
  /** These invoices have been issued, and their customers are locked. One that is `net` has earlier payments taken off already. */
  issued?(tx: Transaction, owner: Owner, invoices: { reference: string; net: boolean }[]): Promise<void>;
  jobs?: Partial<Record<JobName, Job>>;
  inbox?: Inbox;
}

export const features = registry<Feature>();

export function allJobs(): [JobName, Job][] {
  return features.all().flatMap(({ jobs }) => Object.entries(jobs ?? {}) as [JobName, Job][]);
}
