import { and, eq } from "drizzle-orm";
import { db, type Transaction } from "@/db/client";
import { debitOrderFiles, debitOrders } from "@/db/schema/softycomp";
import { now } from "@/lib/base/clock";
import { sha256 } from "@/lib/base/crypto/hash";
import { seal } from "@/lib/base/crypto/seal";
import { dayOf } from "@/lib/base/days";
import { invalidField } from "@/lib/base/errors";
import { parseInput } from "@/lib/base/input/parse";
import type { Guarded } from "@/lib/base/types/alike";
import { isRefusedClient, lockForCustomer, queueClient } from "@/lib/billing/softycomp/clients/save";
import { markerOf } from "@/lib/billing/softycomp/marker";
import { describeDebit } from "@/lib/billing/softycomp/words";
import { instruct } from "@/lib/engine/outbox/instruct";
import { authorize, type Context } from "@/lib/platform/access/context";
import { newRow } from "@/lib/platform/access/owned";
import { createGuarded, findAlike } from "@/lib/platform/idempotency/guard";
import { requireCaughtUp } from "@/lib/platform/idempotency/held";
import { refuseUsedKey, repeated } from "@/lib/platform/idempotency/once";
import { debitOrdersLike } from "./alike";
import { type DebitOrderInput, debitOrderInput, debitTermsOf, readMandateFile } from "./input";
import { creationOf, loadDebitOrder, recordOnOrder } from "./load";

export const NO_CLIENT = "This customer is no client of Softy Comp yet. Give their client details too.";

export interface DebitOrderReview extends Guarded {
  name: string;
  sentence: string;
  reference: string;
  /** Null for a signing link, on whose page the customer gives it. */
  account: string | null;
  newClient: boolean;
}

/** What `createDebitOrder` would ask of Softy Comp. It changes nothing. */
export async function reviewDebitOrder(ctx: Context, raw: unknown): Promise<DebitOrderReview> {
  const { input } = await read(ctx, raw);
  const terms = debitTermsOf(input, dayOf(now(), ctx.timeZone));
  await refuseUsedKey(ctx, input);
  const { customer, newClient } = await db().transaction((tx) => debtorOf(tx, ctx, input));
  return {
    name: customer.name,
    sentence: describeDebit(terms),
    reference: input.reference,
    account:
      input.origin === "file"
        ? `${input.accountName}, ••••\u00a0${input.accountNumber.slice(-4)}, branch ${input.branchCode}`
        : null,
    newClient: newClient !== undefined,
    alike: await findAlike(ctx, debitOrdersLike(ctx, { ...input, customerId: customer.id })),
  };
}

/** Has Softy Comp debit a customer: under a mandate that they have signed, or once they sign at a link. */
export async function createDebitOrder(ctx: Context, raw: unknown): Promise<{ id: string }> {
  const { input, file } = await read(ctx, raw);
  const request = { ...input, file: file && sha256(file.bytes) };

  return createGuarded(ctx, "debitOrder", { input: request, raw }, async (tx, id) => {
    // Judged in here, so that a repeat on a later day gets the first one's id and not a refusal of its start.
    const terms = debitTermsOf(input, dayOf(now(), ctx.timeZone));
    const { customer, connection, held, newClient } = await debtorOf(tx, ctx, input);
    await requireCaughtUp(tx, connection.id);
    const marker = markerOf(id);
    const [recovered] = await tx
      .select({ id: debitOrders.id })
      .from(debitOrders)
      .where(and(eq(debitOrders.connectionId, connection.id), eq(debitOrders.marker, marker)));
    if (recovered) throw repeated(recovered.id);
    if (newClient) await queueClient(tx, ctx, connection, customer.id, newClient, held);
    const number = input.origin === "file" ? input.accountNumber : undefined;
    await tx.insert(debitOrders).values({
      ...newRow("debitOrder", ctx),
      id,
      connectionId: connection.id,
      customerId: customer.id,
      origin: input.origin,
      reference: input.reference,
      marker,
      metadata: input.metadata,
      status: "queued",
      terms,
      sealedAccountNumber: number && seal([id, "accountNumber"], number),
      last4: number?.slice(-4),
      fileName: file && `${marker}.${file.extension}`,
    });
    if (file)
      await tx.insert(debitOrderFiles).values({ id, sealedContent: seal([id, "file"], file.bytes.toString("base64")) });
    const row = await loadDebitOrder(tx, id);
    // Otherwise it follows when Softy Comp has the client.
    if (held?.providerId) await instruct(tx, row, creationOf(row));
    await recordOnOrder(tx, row, ctx.actor, "created", "Debit order was created", describeDebit(terms));
    return debitOrdersLike(ctx, { ...input, customerId: customer.id });
  });
}

async function read(ctx: Context, raw: unknown) {
  authorize(ctx, "mandates.write");
  const input = parseInput(debitOrderInput, raw);
  // With a file, money moves on our word alone.
  if (input.origin === "file") authorize(ctx, "collections.write");
  return { input, file: input.origin === "file" ? await readMandateFile(input.file) : undefined };
}

async function debtorOf(tx: Transaction, ctx: Context, input: DebitOrderInput) {
  const debtor = await lockForCustomer(tx, ctx, input);
  const client = debtor.held && !isRefusedClient(debtor.held) ? debtor.held.fields : undefined;
  const contact = client ?? input.client;
  if (!contact) throw invalidField("customerId", NO_CLIENT);
  if (!client) authorize(ctx, "customers.write");
  if (input.origin === "link" && !contact.email && !contact.cellphone) {
    throw invalidField(
      client ? "customerId" : "client.email",
      "Softy Comp needs the client's email address or cellphone number to send the link.",
    );
  }
  return { ...debtor, newClient: client ? undefined : input.client };
}
