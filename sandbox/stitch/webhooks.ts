import { createHmac, randomBytes } from "node:crypto";
import { z } from "zod";
import { iso, now, SECOND } from "../clock";
import { isLoopback } from "../config";
import { random, strikes } from "../faults";
import { collection } from "../journal";
import { type Client, type Endpoint, endpoints, nodeId, type Payment, type Transfer, uuidOf } from "./books";
import { badInput, Refusal } from "./refusal";
import { paymentNode, paymentResource, transferNode, transferResource } from "./views";

const FILTER_TYPES = [
  "payment",
  "payment.confirmation",
  "payment-initiation",
  "payment-initiation.confirmation",
  "payment-consent-request",
  "transaction",
  "refund",
  "disbursement",
  "direct-deposit",
  // Assumed: the guide does not name the type.
  "subscription-collection",
];

/** The waits before each retry. Stitch's run to hours. */
const RETRIES = [1, 2, 5, 10, 30, 60, 300, 1800].map((seconds) => seconds * SECOND);
const AT_ONCE = 16;

export const styleInput = z.strictObject({
  signature: z.enum(["svix", "legacy"]).default("svix"),
  envelope: z.enum(["nested", "flat"]).default("nested"),
});

interface Delivery {
  id: string;
  messageId: string;
  endpointId: string;
  body: string;
  failures: number;
  due: number;
}

export const deliveries = collection<Delivery>("deliveries");
const underWay = new Set<string>();
let style = styleInput.parse({});

export function setWebhookStyle(next: typeof style): void {
  style = next;
}

export interface EndpointInput {
  url: string;
  filterTypes?: string[] | null;
}

export function addEndpoint(client: Client, input: EndpointInput): Endpoint {
  if (!isLoopback(input.url)) throw badInput("The sandbox sends webhooks to this machine only.");
  const unknown = input.filterTypes?.find((type) => !FILTER_TYPES.includes(type));
  if (unknown) throw badInput(`${unknown} is not an event type.`);
  return endpoints.put({
    id: nodeId("webhook"),
    clientId: client.id,
    url: input.url,
    filterTypes: input.filterTypes ?? null,
    secret: `whsec_${randomBytes(24).toString("base64")}`,
  });
}

/** Assumed: that one call removes one endpoint, the oldest at that URL, and that `filterTypes` narrows the choice. */
export function deleteEndpoint(client: Client, { url, filterTypes }: EndpointInput): Endpoint {
  const endpoint = endpoints
    .all()
    .filter((row) => row.clientId === client.id && row.url === url)
    .find((row) => !filterTypes || String(row.filterTypes?.toSorted()) === String(filterTypes.toSorted()));
  if (!endpoint) throw new Refusal("NOT_FOUND", "No such webhook.");
  endpoints.delete(endpoint.id);
  return endpoint;
}

export function announcePayment(payment: Payment, suffix: "" | ".confirmation" = ""): void {
  const [type, list] = payment.linkId
    ? ["payment-initiation", "paymentInitiations"]
    : ["payment", "paymentInitiationRequests"];
  announce(payment, type + suffix, list, paymentNode(payment), paymentResource(payment));
}

export function announceTransfer(transfer: Transfer): void {
  announce(transfer, transfer.kind, `${transfer.kind}s`, transferNode(transfer), transferResource(transfer));
}

function announce(subject: Payment | Transfer, type: string, list: string, node: object, resource: object): void {
  send(
    subject.clientId,
    type,
    style.envelope === "nested"
      ? { data: { client: { [list]: { node } } } }
      : {
          id: `${type}:status:${subject.status}:${uuidOf(subject.id)}`,
          type,
          datetime: iso(subject.since),
          data: resource,
        },
  );
}

/** Queues an event for each of the client's endpoints that wants its type. */
export function send(clientId: string, type: string, event: object): void {
  const body = JSON.stringify(event);
  for (const endpoint of endpoints.all()) {
    const wanted = endpoint.clientId === clientId && (endpoint.filterTypes?.includes(type) ?? true);
    if (!wanted || strikes("dropWebhooks")) continue;
    const messageId = `msg_${randomBytes(12).toString("hex")}`;
    for (let copies = strikes("duplicateWebhooks") ? 2 : 1; copies > 0; copies--) {
      const due = now() + (strikes("shuffleWebhooks") ? random() * 3 * SECOND : 0);
      deliveries.put({ id: crypto.randomUUID(), messageId, endpointId: endpoint.id, body, failures: 0, due });
    }
  }
}

export function deliverWebhooks(): void {
  for (const delivery of deliveries.all()) {
    if (underWay.size >= AT_ONCE) return;
    if (delivery.due > now() || underWay.has(delivery.id)) continue;
    underWay.add(delivery.id);
    void deliver(delivery).finally(() => underWay.delete(delivery.id));
  }
}

async function deliver(delivery: Delivery): Promise<void> {
  const endpoint = endpoints.get(delivery.endpointId);
  const wait = RETRIES[delivery.failures];
  if (!endpoint || (await post(endpoint, delivery)) || wait === undefined) deliveries.delete(delivery.id);
  else deliveries.update(delivery, { failures: delivery.failures + 1, due: now() + wait });
}

async function post(endpoint: Endpoint, delivery: Delivery): Promise<boolean> {
  try {
    const response = await fetch(endpoint.url, {
      method: "POST",
      headers: { "content-type": "application/json", ...sign(endpoint.secret, delivery) },
      body: delivery.body,
      redirect: "manual",
      signal: AbortSignal.timeout(15 * SECOND),
    });
    await response.arrayBuffer();
    return response.ok;
  } catch {
    return false;
  }
}

function sign(secret: string, { messageId, body }: Delivery): Record<string, string> {
  // Real time, since the receiver checks it against its own clock.
  const timestamp = String(Math.floor(Date.now() / SECOND));
  if (style.signature === "legacy") {
    const hmac = createHmac("sha256", secret).update(`${timestamp}.${body}`).digest("hex");
    return { "x-stitch-signature": `t=${timestamp},hmac_sha256=${hmac}` };
  }
  const key = Buffer.from(secret.slice("whsec_".length), "base64");
  const signature = createHmac("sha256", key).update(`${messageId}.${timestamp}.${body}`).digest("base64");
  return { "svix-id": messageId, "svix-timestamp": timestamp, "svix-signature": `v1,${signature}` };
}
