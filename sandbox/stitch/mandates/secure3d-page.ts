import { Hono } from "hono";
import { html } from "hono/html";
import { toRand } from "../../money";
import { finished, type Html, notice, page } from "../../page";
import { clients, nodeId } from "../books";
import { authorizeCard } from "../cards/charges";
import { type Transaction, transactions } from "../consents";
import { refuseRedirect, sendBack } from "../redirects";
import { capitalised } from "../views";
import { AWAITING_3DS, advanceTransactions, endTransaction, passSecure3d } from "./transactions";

/** A card transaction's `interactionUrl`. */
export const secure3dRoutes = new Hono().on(["GET", "POST"], "/", async (c) => {
  const form = c.req.method === "POST" ? await c.req.parseBody() : null;
  advanceTransactions();
  const transaction = transactions.get(
    nodeId("cardtransaction", encodeURIComponent(c.req.query("transactionId") ?? "")),
  );
  const client = clients.get(c.req.query("clientId") ?? "");
  if (!client || transaction?.clientId !== client.id) {
    return c.html(notice("Payment not found", "No card payment has this address."), 404);
  }

  const framed = transaction.cardId !== undefined && c.req.query("redirect_uri") === undefined;
  const refusal = !framed && refuseRedirect(c, client);
  if (refusal) return refusal;
  const open = transaction.status === "pending" && transaction.statusReason === AWAITING_3DS;
  if (!form && open) return c.html(challengePage(transaction.amount, client.name));
  if (!form) return c.html(finished("Nothing to approve", `This payment ended in ${transaction.status}.`));

  if (open && form.choice === "pay") (transaction.cardId ? authorizeCard : passSecure3d)(transaction);
  if (open && form.choice === "fail") endTransaction(transaction, "secure3dDeclined");
  if (framed) return c.html(reportToFrame(transaction));
  // For a consent's charge, the guide promises the id and no status.
  return sendBack(c, transaction.cardId ? resultOf(transaction) : { id: transaction.id });
});

function resultOf({ id, externalReference, status, statusReason }: Transaction): Record<string, string | undefined> {
  return { id, flow: "challenge", externalReference, status: `Transaction${capitalised(status)}`, statusReason };
}

function reportToFrame(transaction: Transaction): Html {
  const message = { type: "finished", ...resultOf(transaction) };
  return page(
    "3-D Secure",
    html`<section data-message="${JSON.stringify(message)}"><h1>Finished</h1></section>
      <script>parent.postMessage(JSON.parse(document.querySelector("section").dataset.message), "*")</script>`,
  );
}

function challengePage(amount: number, merchant: string): Html {
  return page(
    "3-D Secure",
    html`<section>
        <h1>${toRand(amount)}</h1>
        <p>3-D Secure: ${merchant} wants to ${amount === 0 ? "save" : "charge"} your card.</p>
        <form method="post">
          <button class="primary" name="choice" value="pay">Approve payment</button>
          <button name="choice" value="close">Close</button>
        </form>
      </section>
      <section>
        <h2>Or make it go wrong</h2>
        <p>Left alone, the payment fails once the sandbox's clock has moved a day.</p>
        <form method="post"><button name="choice" value="fail">The bank declines</button></form>
      </section>`,
  );
}
