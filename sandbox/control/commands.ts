import { z } from "zod";
import { advance, iso, now, SECOND } from "../clock";
import { faultsInput, setFaults } from "../faults";
import { toFixed } from "../money";
import { SFTP_COMMANDS } from "../sftp";
import { SIMULATORS } from "../simulators";
import { softyTokens } from "../softycomp/books";
import { clients, deposits, nodeId, transfers } from "../stitch/books";
import { editionInput, setEdition } from "../stitch/edition";
import { moveTransfer } from "../stitch/float";
import { Refusal } from "../stitch/refusal";
import { settleNow } from "../stitch/settlements";
import { tokens } from "../stitch/tokens";
import { setWebhookStyle, styleInput } from "../stitch/webhooks";
import { CLIENT_COMMANDS } from "./clients";
import { clientById, command, quantity } from "./command";
import { consentCommand } from "./consents";
import { linkCommand } from "./links";
import { payAsCustomer, payInput } from "./pay";
import { subscriptionCommand } from "./subscriptions";

/** What `POST /control/<name>` does. The control page's forms run the same commands. */
export const COMMANDS = {
  ...Object.fromEntries(SIMULATORS.flatMap(({ commands = {} }) => Object.entries(commands))),
  ...CLIENT_COMMANDS,
  ...SFTP_COMMANDS,

  link: linkCommand,
  consent: consentCommand,
  subscription: subscriptionCommand,

  pay: command(payInput, payAsCustomer),

  faults: command(faultsInput, (faults) => {
    setFaults(faults);
    return faults;
  }),

  edition: command(editionInput, (edition) => {
    setEdition(edition);
    return edition;
  }),

  clock: command(z.object({ advanceSeconds: z.number().min(0).max(1e9) }), ({ advanceSeconds }) => {
    advance(advanceSeconds * SECOND);
    return { now: iso(now()) };
  }),

  "expire-tokens": command(z.object({}), () => {
    const expires = now();
    for (const token of tokens.all()) if (token.expires > expires) tokens.update(token, { expires });
    for (const token of softyTokens.all()) if (token.expires > expires) softyTokens.update(token, { expires });
    return { now: iso(expires) };
  }),

  float: command(z.object({ quantity, clientId: z.string().optional() }), ({ quantity: float, clientId }) => {
    for (const client of clientId ? [clientById(clientId)] : clients.all()) clients.update(client, { float });
    return { quantity: toFixed(float) };
  }),

  "top-up": command(z.object({ clientId: z.string(), quantity }), (input) => {
    const client = clientById(input.clientId);
    if (client.float === null) throw new Refusal("CONFLICT", "That client has no float account.");
    const float = client.float + input.quantity;
    clients.update(client, { float });
    return { quantity: toFixed(float) };
  }),

  settle: command(z.object({ clientId: z.string().optional() }), ({ clientId }) => ({
    data: settleNow(clientId && clientById(clientId).id).map(({ id, reference, amount, fee = 0 }) => ({
      id,
      reference,
      quantity: toFixed(amount),
      fee: toFixed(fee),
    })),
  })),

  deposit: command(z.object({ clientId: z.string(), quantity, reference: z.string() }), (input) => {
    const deposit = { clientId: clientById(input.clientId).id, amount: input.quantity, reference: input.reference };
    return { id: deposits.put({ id: nodeId("directdeposit"), ...deposit, created: now() }).id };
  }),

  reverse: command(z.object({ nonce: z.string() }), ({ nonce }) => {
    const payout = transfers.all().find((transfer) => transfer.kind === "disbursement" && transfer.nonce === nonce);
    if (payout?.status !== "completed") throw new Refusal("CONFLICT", "No completed payout has that nonce.");
    moveTransfer(payout, "reversed", "invalid_account");
    return { status: payout.status };
  }),

  webhooks: command(styleInput, (style) => {
    setWebhookStyle(style);
    return style;
  }),
};
