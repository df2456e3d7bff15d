import { type Context, Hono } from "hono";
import { z } from "zod";
import { DAY, now } from "../clock";
import { readJson } from "../http";
import { badInput, Refusal } from "../stitch/refusal";
import { refundedOf, type Sale, sales, type Tenant, tenants } from "./books";
import { APPROVED, advanceSales, declineCode, nextCutover, report, waitingOn } from "./sales";
import { isRefundable } from "./webhooks";

const cents = z.number().int().positive();
const referenceId = z.string().min(1);

const initiateInput = z.object({
  referenceId,
  serialNumber: z.string(),
  merchantId: z.string(),
  payerInformation: z.object({ payerId: z.string().min(1) }),
  amount: z.object({ amount: cents }),
  type: z.enum(["sale", "pre_auth"]).optional(),
  extendedTransactionType: z.enum(["none", "pre_authorization"]).optional(),
  posData: z.record(z.string(), z.unknown()).optional(),
});

function tenantOf(c: Context): Tenant {
  const tenant = tenants.all().find(({ tenantId }) => tenantId === c.req.header("x-tenant-id"));
  if (!tenant || tenant.apiKey !== c.req.header("x-api-key") || c.req.header("x-exi-auth-ver") !== "V1") {
    throw new Refusal("UNAUTHENTICATED", "The API key or the tenant is wrong.");
  }
  return tenant;
}

function saleOf(c: Context, ...statuses: string[]): Sale {
  advanceSales();
  const clientId = tenantOf(c).id;
  const sale = sales.get(c.req.param("id") ?? "");
  if (sale?.clientId !== clientId) throw new Refusal("NOT_FOUND", "No transaction has that id.");
  if (sale.type === "refund") throw badInput("The transaction is a refund.");
  if (!statuses.includes(sale.status)) throw badInput(`The transaction is ${sale.status}.`);
  return sale;
}

/** What a repeated `referenceId` does is not documented, so the sandbox does the worst: it acts again. */
export const terminalApi = new Hono()
  .post("/initiate-terminal", async (c) => {
    const tenant = tenantOf(c);
    const input = await readJson(c, initiateInput);
    const { serialNumber, posData } = input;
    if (input.merchantId !== tenant.merchantId) throw new Refusal("NOT_FOUND", "No merchant has that id.");
    if (!serialNumber.startsWith("E")) throw new Refusal("NOT_FOUND", "No terminal has that serial number.");

    const replaced = waitingOn(serialNumber);
    if (replaced?.clientId === tenant.id) report(replaced, "failed");
    const held = input.type === "pre_auth" || input.extendedTransactionType === "pre_authorization";
    const { id } = sales.put({
      id: crypto.randomUUID(),
      clientId: tenant.id,
      referenceId: input.referenceId,
      serialNumber,
      type: held ? "pre_auth" : "sale",
      amount: input.amount.amount,
      posData,
      status: "waiting",
      created: now(),
    });
    return c.json({ transactionId: id });
  })
  .post("/:id/capture", async (c) => {
    const input = await readJson(c, z.object({ referenceId, captureData: z.object({ amount: cents }) }));
    const sale = saleOf(c, "authorized_confirmed");
    const { amount } = input.captureData;
    if (amount > sale.amount) throw badInput("The amount is more than was authorized.");
    report(
      sales.update(sale, { amount, voidableUntil: nextCutover() }),
      "approved_confirmed",
      APPROVED,
      input.referenceId,
    );
    return c.json({ transactionId: sale.id });
  })
  .post("/:id/void", async (c) => {
    await readJson(c, z.object({ terminal: z.object({ serialNumber: z.string() }) }));
    const sale = saleOf(c, "authorized_confirmed", "approved_confirmed");
    if (now() > (sale.voidableUntil ?? 0)) throw badInput("The time to void the transaction has passed.");
    if (refundedOf(sale) > 0) throw badInput("A refunded transaction cannot be voided.");
    report(sale, "voided", APPROVED);
    return c.json({ transactionId: sale.id });
  })
  .post("/:id/cnp-refund", async (c) => {
    const input = await readJson(c, z.object({ referenceId, amount: cents.optional() }));
    const sale = saleOf(c, "approved_confirmed");
    const amount = input.amount ?? sale.amount;
    if (now() > sale.created + 180 * DAY) throw badInput("The transaction is more than 180 days old.");
    if (refundedOf(sale) + amount > sale.amount) throw badInput("The refunds would be more than the transaction.");
    const refund = sales.put({
      id: crypto.randomUUID(),
      clientId: sale.clientId,
      referenceId: input.referenceId,
      serialNumber: sale.serialNumber,
      type: "refund",
      amount,
      originalId: sale.id,
      status: "pending",
      created: now(),
    });
    if (isRefundable(sale)) report(refund, "approved_confirmed", APPROVED);
    else report(refund, "declined", declineCode("57"));
    return c.json({ transactionId: refund.id });
  });
