import { Hono } from "hono";
import { html } from "hono/html";
import { toRand } from "../money";
import { finished, type Html, notice, page } from "../page";
import { BANK_NAMES, bankField } from "./banks";
import { clients, nodeId, type Payment, payments } from "./books";
import { cardPage, payOnCardPage } from "./cards/pages";
import { describeAccount, type Link, links } from "./linkpay/links";
import { advancePayments, completePayment, failPayment } from "./payments";
import { refuseRedirect, sendBack } from "./redirects";

const BANKS = Object.keys(BANK_NAMES);

/** The page that Stitch hosts for paying by bank, and for approving a charge to a linked account. */
export const hostedRoutes = new Hono().on(["GET", "POST"], "/:uuid{[0-9a-f-]{36}}", async (c) => {
  const form = c.req.method === "POST" ? await c.req.parseBody() : null;
  advancePayments();
  const uuid = c.req.param("uuid");
  const payment = payments.get(nodeId("payreq", uuid)) ?? payments.get(nodeId("payinit", uuid));
  const client = payment && clients.get(payment.clientId);
  if (!payment || !client) return c.html(notice("Payment not found", "No payment request has this address."), 404);

  const refusal = refuseRedirect(c, client);
  if (refusal) return refusal;
  const link = links.get(payment.linkId ?? "");
  if (payment.cardOnly && payment.status === "pending" && form?.choice !== "close") {
    const problem = form && payOnCardPage(payment, form);
    if (!form || problem) return c.html(cardPage(payment, client.name, problem));
  }
  if (!form) return c.html(payment.status === "pending" ? payPage(payment, client.name, link) : closedPage(payment));

  if (payment.status === "pending") act(payment, link, form);
  return sendBack(c, {
    id: payment.id,
    status: payment.status === "completed" ? "complete" : form.choice === "close" ? "closed" : "failed",
    externalReference: payment.externalReference,
  });
});

function act(payment: Payment, link: Link | undefined, { choice, bank }: Record<string, unknown>): void {
  if (choice === "pay" || choice === "lose") {
    const bankId = BANKS.find((id) => id === bank) ?? "fnb";
    const payer = link?.account ?? { name: "Sample cheque account", bankId, accountNumber: "62005550100" };
    completePayment(payment, payer, choice === "lose");
  }
  // A declined request can be tried again. A declined charge is final.
  if (choice === "fail" && link) failPayment(payment, "declined");
}

function payPage(payment: Payment, merchant: string, link: Link | undefined): Html {
  return page(
    link ? "Approve a payment" : "Pay by bank",
    html`<section>
        <h1>${toRand(payment.amount)}</h1>
        <p>
          To ${payment.merchant ?? merchant}${link && `, from ${describeAccount(link)}`}.
          Your statement will say “${payment.payerReference}”.
        </p>
        <form method="post">
          ${!link && bankField(BANKS)}
          <button class="primary" name="choice" value="pay">Approve payment</button>
          <button name="choice" value="close">Close</button>
        </form>
      </section>
      <section>
        <h2>Or make it go wrong</h2>
        <p>Lost funds show as never arrived once the sandbox's clock has moved seven days.</p>
        <form method="post">
          <button name="choice" value="fail">The bank declines</button>
          <button name="choice" value="lose">The funds get lost</button>
        </form>
      </section>`,
  );
}

function closedPage({ status }: Payment): Html {
  return finished("Nothing to pay", `This payment request ${status === "failed" ? "has" : "is"} ${status}.`);
}
