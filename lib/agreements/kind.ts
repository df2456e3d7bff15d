import { eq } from "drizzle-orm";
import type { Executor, Transaction } from "@/db/client";
import type { Mandate, mandates } from "@/db/schema/mandates";
import type { Subscription, subscriptions } from "@/db/schema/subscriptions";
import type { Actor } from "@/lib/access/types";
import { found } from "@/lib/errors";
import type { StitchClient } from "@/lib/providers/stitch/client";
import type { AgreementObservation, AgreementStatus } from "./types";

type AgreementTable = typeof mandates | typeof subscriptions;
export type Agreement = Mandate | Subscription;

/** What the agreements' status door needs to know of one kind. */
export interface AgreementKind<Row extends Agreement = Agreement, Facts = unknown> {
  noun: "mandate" | "subscription";
  table: AgreementTable;
  /**
   * Its statuses, earliest first. Those in one group can follow each other either way, so only the
   * provider's direct answer decides between them. Nothing leads out of the last group.
   */
  order: readonly (readonly AgreementStatus[])[];
  /** What the provider holds now. Null means that it answered, and has nothing under our nonce. */
  fetch(client: StitchClient, row: Row): Promise<AgreementObservation<Facts> | null>;
  /** The timeline's words for the status that the row now has, and whether a person should hear of it. */
  tell(row: Row): { summary: string; detail?: string | null; alarm?: boolean };
  /** Stores what only this kind has. Returns the same row if nothing is new. */
  learn(tx: Transaction, row: Row, facts: Facts, actor: Actor): Promise<Row>;
  /** Runs after each change of status, in its transaction. */
  changed?(tx: Transaction, row: Row): Promise<void>;
  /** True while an active row awaits the provider's word on something, so that it is polled often. */
  isWaiting?(row: Row): boolean;
}

export async function loadAgreement<Row extends Agreement>(
  tx: Executor,
  { table, noun }: AgreementKind<Row>,
  id: string,
): Promise<Row> {
  return found(await tx.select().from(table).where(eq(table.id, id)), noun) as Row;
}

/** An agreement is locked before its instructions, and before any payment under it. */
export async function lockAgreement<Row extends Agreement>(
  tx: Transaction,
  { table, noun }: AgreementKind<Row>,
  id: string,
): Promise<Row> {
  return found(await tx.select().from(table).where(eq(table.id, id)).for("no key update"), noun) as Row;
}
