import { iso, now, SECOND } from "../clock";
import { random, strikes } from "../faults";
import { collection } from "../journal";
import { type Sale, tenants } from "./books";

/** The waits before Stitch's five retries, which are 30 seconds each. */
const RETRIES = [1, 2, 5, 10, 30].map((seconds) => seconds * SECOND);

interface Delivery {
  id: string;
  clientId: string;
  body: string;
  failures: number;
  due: number;
}

export const saleDeliveries = collection<Delivery>("terminalDeliveries");
const underWay = new Set<string>();

export interface ResponseCode {
  value: string;
  description: string;
}

/** Assumed: all of the body's layout but `transaction.transactionResult`. */
export function announceSale(sale: Sale, responseCode: ResponseCode | undefined, referenceId: string): void {
  if (strikes("dropWebhooks")) return;
  const body = JSON.stringify({
    webhookId: crypto.randomUUID(),
    webhookType: "transaction",
    transaction: {
      transactionId: sale.id,
      originalTransactionId: sale.originalId,
      referenceId,
      transactionResult: sale.status,
      responseCode,
      voidableUntilTime: sale.voidableUntil && iso(sale.voidableUntil),
      cardNotPresentRefundableStatus: sale.voidableUntil && (isRefundable(sale) ? "refundable" : "not_refundable"),
      posData: sale.posData,
    },
  });
  for (let copies = strikes("duplicateWebhooks") ? 2 : 1; copies > 0; copies--) {
    const due = now() + (strikes("shuffleWebhooks") ? random() * 3 * SECOND : 0);
    saleDeliveries.put({ id: crypto.randomUUID(), clientId: sale.clientId, body, failures: 0, due });
  }
}

/** The sandbox's own rule: a sale that ends in 16 cents was paid with a card that takes no refunds. */
export function isRefundable(sale: Sale): boolean {
  return sale.amount % 100 !== 16;
}

/** Hands over the bodies that a client has not been sent, for a caller that delivers them itself. */
export function takeDeliveries(clientId: string): string[] {
  const taken = saleDeliveries.all().filter((delivery) => delivery.clientId === clientId);
  for (const { id } of taken) saleDeliveries.delete(id);
  return taken.map(({ body }) => body);
}

export function deliverSaleWebhooks(): void {
  for (const delivery of saleDeliveries.all()) {
    const { webhookUrl, webhookHeader } = tenants.get(delivery.clientId) ?? {};
    if (!webhookUrl || delivery.due > now() || underWay.has(delivery.id)) continue;
    underWay.add(delivery.id);
    void post(webhookUrl, webhookHeader, delivery.body).then((accepted) => {
      underWay.delete(delivery.id);
      const wait = RETRIES[delivery.failures];
      if (accepted || wait === undefined) saleDeliveries.delete(delivery.id);
      else saleDeliveries.update(delivery, { failures: delivery.failures + 1, due: now() + wait });
    });
  }
}

async function post(url: string, header: string | undefined, body: string): Promise<boolean> {
  const [name, value] = header?.split(/: */) ?? [];
  try {
    const response = await fetch(url, {
      method: "POST",
      headers: { "content-type": "application/json", ...(name && { [name]: value }) },
      body,
      redirect: "manual",
      signal: AbortSignal.timeout(15 * SECOND),
    });
    await response.arrayBuffer();
    return response.status === 200;
  } catch {
    return false;
  }
}
