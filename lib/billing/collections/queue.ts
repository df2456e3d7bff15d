import type { Transaction } from "@/db/client";
import type { Invoice } from "@/db/schema/invoices";
import type { Mandate } from "@/db/schema/mandates";
import { type Payment, payments } from "@/db/schema/payments";
import { newId } from "@/lib/base/ids";
import { collectionNonce, derivedId, nonceOf } from "@/lib/base/nonces";
import { PAYER_REFERENCE_LENGTH, REFERENCE_LENGTH, truncate } from "@/lib/base/references";
import { formatLongDay } from "@/lib/base/schedules/describe";
import type { Actor } from "@/lib/base/types/access";
import { type Draft, instalmentOf } from "@/lib/billing/mandates/agreed";
import { getsInvoice, invoiceOfPeriod, invoicePeriod } from "@/lib/billing/mandates/invoices";
import { instruct } from "@/lib/engine/outbox/instruct";
import { recordOn } from "@/lib/engine/status/change";
import { newMovement } from "@/lib/engine/status/queue";
import { headline } from "@/lib/engine/status/words";
import { allocatePayment } from "@/lib/parties/debts/payments";
import { payable } from "@/lib/parties/debts/rules";
import { resolveAttention } from "@/lib/platform/attention/items";
import { newLink } from "@/lib/platform/customer-links/token";
import { insertRow, updateRow } from "@/lib/platform/rows";
import { lockInvoice } from "./owed";
import { hasFailed } from "./rules";

interface NewCollection extends Draft {
  /** Left out by the scheduler, whose collections take theirs from their nonce. */
  id?: string;
  description?: string | null;
  /** The period's attempts so far, none of which holds it. */
  earlier: Payment[];
  /** What it pays, if not its period's invoice. That is issued if there is none. */
  invoice?: Invoice;
}

type Numbered = NewCollection & { id: string; nonce: string; attempt: number; createdAt?: Date };
type By = { actor: Actor; organizationName: string; timeZone: string };

/** Writes a collection down. The caller holds the locks of the mandate and the earlier attempts, and has checked the terms and what is owed. */
export async function queueCollection(tx: Transaction, mandate: Mandate, draft: NewCollection, by: By): Promise<void> {
  const attempt = (draft.earlier.at(-1)?.attempt ?? 0) + 1;
  const nonce = draft.periodKey
    ? collectionNonce(mandate.id, draft.periodKey, attempt)
    : nonceOf(draft.id ?? newId("payment"));
  const id = draft.id ?? derivedId("payment", nonce);
  const payment = await writeCollection(tx, mandate, { ...draft, id, nonce, attempt }, by, "created");
  // A DebiCheck collection travels in a run's file.
  if (mandate.kind !== "debicheck") await instruct(tx, payment, "payment.create", nonce);
}

/** The row, its event and its claim on its invoice, with nothing to send. */
export async function writeCollection(
  tx: Transaction,
  mandate: Mandate,
  { id, earlier, invoice: chosen, ...draft }: Numbered,
  by: By,
  type: "created" | "imported",
): Promise<Payment> {
  const failedBefore = earlier.filter(hasFailed).length;
  const invoice = chosen ?? (await invoiceFor(tx, mandate, draft, earlier, by));
  const payment = await insertRow(tx, payments, {
    ...newMovement(id, { ...mandate, id: mandate.connectionId }),
    ...draft,
    failedBefore,
    onAccount: invoice !== undefined,
    method: mandate.kind,
    mandateId: mandate.id,
    customerId: mandate.customerId,
    reference: truncate(mandate.reference, REFERENCE_LENGTH),
    description: draft.description ?? mandate.terms.description,
    payerReference:
      mandate.kind === "debicheck" ? mandate.reference : truncate(by.organizationName, PAYER_REFERENCE_LENGTH),
    // For 3-D Secure.
    ...(mandate.kind === "card" && newLink(id)),
    payerBank: mandate.payerBank,
    payerLast4: mandate.payerLast4,
  });

  const again = failedBefore > 0 ? ` Attempt ${failedBefore + 1}.` : "";
  const detail = payment.period && `The collection for ${formatLongDay(payment.period)}.${again}`;
  await recordOn(tx, payment, by, { type, summary: headline("payment", payment, "queued"), detail });
  if (invoice) {
    // One that is recovered keeps its claim however little is left, since its retry is judged by that invoice.
    const made = type === "imported";
    const amount = made ? payment.amount : Math.min(payment.amount, payable(await lockInvoice(tx, invoice)));
    await allocatePayment(tx, by.actor, payment, amount > 0 ? [{ invoiceId: invoice.id, amount }] : [], { made });
  }
  for (const attempt of earlier) {
    await updateRow(tx, payments, attempt.id, { retryAt: null });
    await resolveAttention(tx, attempt.id, ["failed", "reversed"]);
  }
  return payment;
}

async function invoiceFor(
  tx: Transaction,
  mandate: Mandate,
  draft: Draft,
  earlier: Payment[],
  by: By,
): Promise<Invoice | undefined> {
  const { periodKey: key, period: day, dueOn } = draft;
  if (!key || !day) return undefined;
  const known = await invoiceOfPeriod(tx, mandate.id, key);
  if (known || !getsInvoice(mandate, day, earlier)) return known;
  const period = { key, day, amount: instalmentOf(draft), dueOn: dueOn ?? day };
  return invoicePeriod(tx, mandate, period, by);
}
