import { z } from "zod";
import { isLoopback } from "../config";
import { validate } from "../http";
import { unguessable } from "../random";
import { clients } from "../stitch/books";
import { Refusal } from "../stitch/refusal";
import { tenants } from "./books";
import { CHOICES, presentCard, waitingOn } from "./sales";
import { takeDeliveries } from "./webhooks";

const tenantInput = z.strictObject({
  clientId: z.string(),
  webhookUrl: z.string().refine(isLoopback, "must be on this machine").nullish(),
  webhookHeader: z
    .string()
    .regex(/^[\w-]+: *[\w-]+$/, "must be a name, a colon and a value")
    .optional(),
});

const tapInput = z.strictObject({ serialNumber: z.string(), choice: z.enum(CHOICES).default("tap") });

export const TERMINAL_COMMANDS = {
  /** What Stitch's staff do: issue credentials, and note where webhooks go. */
  async terminals(input: unknown): Promise<object> {
    const { clientId: id, ...webhook } = validate(tenantInput, input);
    if (!clients.get(id)) throw new Refusal("NOT_FOUND", "No client has that id.");
    const fresh = { id, tenantId: crypto.randomUUID(), merchantId: crypto.randomUUID(), apiKey: unguessable() };
    const { tenantId, merchantId, apiKey } = tenants.put({ ...fresh, ...tenants.get(id), ...webhook });
    return { tenantId, merchantId, apiKey };
  },

  async tap(input: unknown): Promise<object> {
    const { serialNumber, choice } = validate(tapInput, input);
    const sale = waitingOn(serialNumber);
    if (!sale) throw new Refusal("CONFLICT", "No sale is waiting on that terminal.");
    presentCard(sale, choice);
    return { transactionId: sale.id, status: sale.status };
  },

  async "terminal-webhooks"(input: unknown): Promise<object> {
    return { data: takeDeliveries(validate(z.object({ clientId: z.string() }), input).clientId) };
  },
};
