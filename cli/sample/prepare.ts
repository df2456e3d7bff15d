import { updateRow } from "@/lib/platform/rows";
import { addSampleLetterhead } from "./letterhead";
import "@/lib/operations/features";
import { and, eq, isNull, lte } from "drizzle-orm";
import { db } from "@/db/client";
import { connections } from "@/db/schema/connections";
import { customers } from "@/db/schema/customers";
import { events } from "@/db/schema/events";
import { mandates } from "@/db/schema/mandates";
import { payouts } from "@/db/schema/payouts";
import { now } from "@/lib/base/clock";
import { newId } from "@/lib/base/ids";
import { toQuantity } from "@/lib/base/money/format";
import { collectMandate } from "@/lib/billing/collections/collect";
import { finishImport } from "@/lib/books/reconciliation/finish-import";
import { subscribe } from "@/lib/engine/connections/subscribe";
import { createPayout } from "@/lib/movements/payouts/create";
import { setVatRegistration } from "@/lib/organizations/settings/vat";
import { openAccount } from "@/lib/parties/beneficiaries/account";
import { findSaved, saveBeneficiary } from "@/lib/parties/beneficiaries/save";
import { redirectUrls } from "@/lib/parties/stitch/addresses";
import type { Context } from "@/lib/platform/access/context";
import { ownedBy } from "@/lib/platform/access/owned";
import { recordEvent } from "@/lib/platform/events/record";
import { Stop, say } from "../output";
import { addSampleAccounts } from "./accounts";
import { addSampleApprovals } from "./approvals";
import { addSampleBatches } from "./batches";
import { addSampleCards } from "./cards";
import { addSampleCollections } from "./collections";
import { addSampleEndpoints } from "./endpoints";
import { addSampleFloat, SAMPLE_FLOAT } from "./float";
import { addSampleInvoices } from "./invoices";
import { addSampleMandates } from "./mandates";
import { addSampleNotes } from "./notes";
import { NAME, type SampleClient, sampleConnection, sampleOwner } from "./organization";
import { addSampleReconciliation } from "./reconciliation";
import { addSampleRuns, connectSampleSftp } from "./runs";
import { addSampleSoftyComp } from "./softycomp";
import { sandboxControl, sendWaiting } from "./step";
import { addSampleSubscriptions } from "./subscriptions";
import { addSampleTerminals } from "./terminals";
import { addSampleVault } from "./vault";
import { addSampleVerifications } from "./verifications";

const DAYS_OF_HISTORY = 100;

export async function refuseLiveData(): Promise<void> {
  const live = await db().select({ id: connections.id }).from(connections).where(eq(connections.mode, "live")).limit(1);
  if (live.length > 0)
    throw new Stop("This database holds live credentials. The demo will not open it, since anyone may sign in.");
}

/** Sets up the sample organization, here and in the sandbox. Every step can be repeated after a kill. */
export async function prepareSample(
  sandboxUrl: string,
  { clientId, clientSecret }: SampleClient,
): Promise<SampleClient & { webhookUrl: string; webhookSecret: string }> {
  const control = sandboxControl(sandboxUrl);
  await control("clients", {
    id: clientId,
    secret: clientSecret,
    name: NAME,
    redirectUrls: Object.values(redirectUrls()),
    float: toQuantity(SAMPLE_FLOAT),
  });
  const ctx = await sampleOwner();
  const connection = await sampleConnection(ctx, { clientId, clientSecret });
  const webhook = await subscribe(connection);

  await connectSampleSftp({ ctx, connection, control });

  const loaded = and(eq(events.subjectId, ctx.organizationId), eq(events.type, "sample.loaded"));
  if ((await db().$count(events, loaded)) === 0) {
    say("Loading sample data");
    await control("clients", { id: clientId, cardFeePercent: 2.95 });
    await control("history", { clientId, days: DAYS_OF_HISTORY });
    await finishImport(connection.id);
    await addSampleFloat({ ctx, connection }, DAYS_OF_HISTORY);
    await setVatRegistration(ctx, { registered: "yes", vatNumber: "4000000000", registeredFrom: "2020-03-01" });
    await saveSuppliers(ctx);
    // R402 is the amount that ends in a closed account, so that something needs attention.
    const beneficiary = { name: "Sample Signwriters", bank: "nedbank", accountNumber: "1005550160" };
    await createPayout(ctx, { idempotencyKey: "sample", amount: "402.00", reference: "PO-399", beneficiary });
    const tools = {
      ctx,
      connection,
      control,
      customers: await db()
        .select()
        .from(customers)
        .where(ownedBy(customers, ctx))
        .orderBy(customers.createdAt, customers.id),
    };
    for (const add of [
      addSampleLetterhead,
      addSampleAccounts,
      addSampleMandates,
      addSampleCollections,
      addSampleRuns,
      addSampleSubscriptions,
      addSampleCards,
      addSampleTerminals,
      addSampleVault,
      addSampleEndpoints,
      addSampleSoftyComp,
      addSampleBatches,
      addSampleVerifications,
      addSampleInvoices,
      addSampleNotes,
      addSampleApprovals,
      addSampleReconciliation,
    ])
      await add(tools);
    // What the worker would do in its first seconds, so that the sample stands still once the demo is ready.
    for (const { id } of await db().select().from(mandates).where(lte(mandates.collectAt, now())))
      await collectMandate(id);
    await sendWaiting();
    await recordEvent(db(), ctx, {
      subjectId: ctx.organizationId,
      type: "sample.loaded",
      summary: "Sample data was loaded",
    });
  }
  return { clientId, clientSecret, webhookUrl: webhook.url, webhookSecret: webhook.secret };
}

function saveSuppliers(ctx: Context): Promise<void> {
  return db().transaction(async (tx) => {
    for (const payout of await tx.select().from(payouts).where(isNull(payouts.beneficiaryId))) {
      const account = openAccount(payout);
      const beneficiaryId =
        (await findSaved(tx, ctx, account))?.id ?? (await saveBeneficiary(tx, ctx, newId("beneficiary"), account));
      await updateRow(tx, payouts, payout.id, { beneficiaryId });
    }
  });
}
