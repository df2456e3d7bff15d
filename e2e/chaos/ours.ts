import { and, inArray, isNull, sql } from "drizzle-orm";
import { db, type Transaction } from "@/db/client";
import { attentionItems } from "@/db/schema/attention";
import { cards } from "@/db/schema/cards";
import { mandates } from "@/db/schema/mandates";
import { payments } from "@/db/schema/payments";
import { payouts } from "@/db/schema/payouts";
import { plans } from "@/db/schema/plans";
import { refunds } from "@/db/schema/refunds";
import { debitOrders, softyClients } from "@/db/schema/softycomp";
import { subscriptions, usageReports } from "@/db/schema/subscriptions";
import { nonceOf, readNonce } from "@/lib/base/nonces";
import type { AttentionKind } from "@/lib/base/types/attention";
import { REFERENCE_SPENT } from "@/lib/billing/mandates/reasons";
import "@/lib/operations/features";
import { METHODS, REQUEST_METHODS } from "@/lib/base/types/movements";
import { features } from "@/lib/engine/registry/feature";
import { VERBS } from "@/lib/engine/registry/rail";
import { paymentRail } from "@/lib/engine/registry/rails";
import type { Ours } from "./types";

/** The items that ask a person to find out. Others, such as a declined card, report something that is known. */
const DOUBTS: AttentionKind[] = ["no_answer", "no_status", "review", "conflict", "relink", "terms"];

export async function flaggedIds(tx: Transaction): Promise<Set<string>> {
  const open = and(isNull(attentionItems.resolvedAt), inArray(attentionItems.kind, DOUBTS));
  return new Set((await tx.select().from(attentionItems).where(open)).map(({ subjectId }) => subjectId));
}

interface Followed {
  id: string;
  status: string;
  statusReason?: string | null;
  providerId?: string | null;
  nonce?: string | null;
  marker?: string | null;
}

function abandonedBy(
  kind: "mandate" | "plan" | "subscription",
  { id, nonce }: { id: string; nonce: string },
): string[] {
  return Array.from({ length: readNonce(kind, nonce)?.attempt ?? 0 }, (_, attempt) => nonceOf(id, attempt));
}

/** Paydesk's books, as of one moment. */
export function readOurs(): Promise<Ours[]> {
  return db().transaction(read, { isolationLevel: "repeatable read" });
}

async function read(tx: Transaction): Promise<Ours[]> {
  const flagged = await flaggedIds(tx);
  const present = (values: unknown[]) => values.filter((value) => typeof value === "string");
  const row = (kind: string, of: Followed, handle?: unknown): Ours => ({
    id: of.id,
    kind,
    handles: present([of.id, handle]),
    marks: present([of.id, of.providerId, of.nonce, of.marker]),
    status: of.status,
    reason: of.statusReason,
    flagged: flagged.has(of.id),
  });

  const paid = await tx.select().from(payments);
  const methods = new Map(paid.map(({ id, method }) => [id, method]));
  return [
    ...paid.map((of) => ({
      ...row(`payment:${of.method}`, of, of.scheduled ? `scheduled:${of.mandateId}` : of.providerId),
      amount: of.amount,
      connectionId: of.connectionId,
      closing: of.closing,
      refunded: of.refunded,
    })),
    ...(await tx.select().from(refunds)).map((of) => ({
      ...row(`refund:${methods.get(of.paymentId)}`, of, of.reference),
      amount: of.amount,
      connectionId: of.connectionId,
      paymentId: of.paymentId,
    })),
    ...(await tx.select().from(payouts)).map((of) => ({ ...row("payout", of, of.reference), amount: of.amount })),
    ...(await tx.select().from(cards)).map((of) => row("card", of)),
    ...(await tx.select().from(mandates)).map((of) => ({
      ...row("mandate", of),
      abandoned: abandonedBy("mandate", of),
      flagged: flagged.has(of.id) || of.statusReason === REFERENCE_SPENT,
    })),
    ...(await tx.select().from(plans)).map((of) => ({ ...row("plan", of), abandoned: abandonedBy("plan", of) })),
    ...(await tx.select().from(subscriptions)).map((of) => ({
      ...row("subscription", of),
      abandoned: abandonedBy("subscription", of),
      flagged: false,
    })),
    ...(await tx.select().from(usageReports)).map((of) => ({
      ...row("usage", of),
      usage: { subscriptionId: of.subscriptionId, units: of.units },
      // The item about a report is its subscription's.
      flagged: of.status === "unsure" && flagged.has(of.subscriptionId),
    })),
    // A client has no status of interest. Its surname is what the run changes.
    ...(await tx.select().from(softyClients)).map((of) => row("softy_client", { ...of, status: of.fields.surname })),
    ...(await tx.select().from(debitOrders)).map((of) => ({ ...row("debit_order", of), amount: of.terms.amount })),
  ];
}

/** Every way in which an instruction is performed: its kind, with the payment's method where that picks the handler. */
function instructionRoutes(): string[] {
  // Every payment request takes a link's instructions.
  const methods = METHODS.filter((method) => method === "link" || !REQUEST_METHODS.some((each) => each === method));
  const byRail = methods.flatMap((method) => {
    const handler = paymentRail(method).handler as (verb: string) => unknown;
    return VERBS.filter((verb) => handler(verb)).map((verb) => `payment.${verb}:${method}`);
  });
  const others = features
    .all()
    .flatMap(({ instructions = {} }) =>
      Object.entries(instructions).flatMap(([kind, entry]) => (entry && "send" in entry ? kind : [])),
    );
  return [...byRail, "refund.create", "refund.create:terminal", "payout.create", "payout.cancel", ...others].sort();
}

/** How many instructions were attempted, for every route in the registry. */
export async function countRoutes(): Promise<Record<string, number>> {
  const counts = Object.fromEntries(instructionRoutes().map((route) => [route, 0]));
  const rows = await db().execute<{ kind: string; method: string | null; count: number }>(sql`
    select kind, payments.method, count(*)::int
    from instructions
      left join refunds on refunds.id = subject_id
      left join payments on payments.id = coalesce(refunds.payment_id, subject_id)
    where attempts > 0 group by 1, 2`);
  for (const { kind, method, count } of rows) {
    const route = `${kind}:${method}` in counts ? `${kind}:${method}` : kind;
    counts[route] = (counts[route] ?? 0) + count;
  }
  return counts;
}
