import { randomBytes } from "node:crypto";
import { z } from "zod";
import { advance, iso, now, SECOND } from "../clock";
import { faultsInput, setFaults } from "../faults";
import { validate } from "../http";
import { toCents, toFixed } from "../money";
import { type Client, clients, transfers } from "../stitch/books";
import { moveTransfer } from "../stitch/float";
import { Refusal } from "../stitch/refusal";
import { addSampleHistory } from "../stitch/sample-history";
import { CLIENT_SCOPES } from "../stitch/tokens";
import { setWebhookStyle, styleInput } from "../stitch/webhooks";
import { tick } from "../tick";
import { payAsCustomer } from "./pay";

const quantity = z.unknown().transform(toCents).pipe(z.number("must be an amount such as 1000.00"));

function command<Schema extends z.ZodType>(schema: Schema, run: (input: z.output<Schema>) => object | Promise<object>) {
  return async (input: unknown): Promise<object> => {
    const result = await run(validate(schema, input));
    tick();
    return result;
  };
}

function clientById(id: string): Client {
  const client = clients.get(id);
  if (!client) throw new Refusal("NOT_FOUND", "No client has that id.");
  return client;
}

/** What `POST /control/<name>` does. The control page's forms run the same commands. */
export const COMMANDS = {
  pay: command(z.object({ url: z.string() }), ({ url }) => payAsCustomer(url)),

  faults: command(faultsInput, (faults) => {
    setFaults(faults);
    return faults;
  }),

  clock: command(z.object({ advanceSeconds: z.number().min(0).max(1e9) }), ({ advanceSeconds }) => {
    advance(advanceSeconds * SECOND);
    return { now: iso(now()) };
  }),

  float: command(z.object({ quantity, clientId: z.string().optional() }), ({ quantity: float, clientId }) => {
    for (const client of clientId ? [clientById(clientId)] : clients.all()) clients.update(client, { float });
    return { quantity: toFixed(float) };
  }),

  reverse: command(z.object({ nonce: z.string() }), ({ nonce }) => {
    const payout = transfers.all().find((transfer) => transfer.kind === "disbursement" && transfer.nonce === nonce);
    if (payout?.status !== "completed") throw new Refusal("CONFLICT", "No completed payout has that nonce.");
    moveTransfer(payout, "reversed", "account_closed");
    return { status: payout.status };
  }),

  webhooks: command(styleInput, (style) => {
    setWebhookStyle(style);
    return style;
  }),

  /** Creates a client, or changes one. Its float is set only when it is new. */
  clients: command(
    z.object({
      id: z.string().default(() => `test-${crypto.randomUUID()}`),
      secret: z.string().default(() => randomBytes(32).toString("base64url")),
      name: z.string().default("Sample merchant"),
      scopes: z.array(z.string()).default(CLIENT_SCOPES),
      redirectUrls: z.array(z.url()).default([]),
      float: quantity.nullable().default(250_000_00),
    }),
    (input) => {
      const { float, ...client } = clients.put({ ...input, float: (clients.get(input.id) ?? input).float });
      return client;
    },
  ),

  history: command(
    z.object({ clientId: z.string(), days: z.number().int().min(1).max(3650) }),
    ({ clientId, days }) => {
      addSampleHistory(clientById(clientId), days);
      return { days };
    },
  ),
};
