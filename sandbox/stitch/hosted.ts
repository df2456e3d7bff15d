import { Hono } from "hono";
import { html } from "hono/html";
import { toRand } from "../money";
import { type Html, notice, page } from "../page";
import { clients, nodeId, type Payment, payments } from "./books";
import { advancePayments, completePayment } from "./payments";

const BANKS = {
  fnb: "FNB",
  absa: "Absa",
  capitec: "Capitec",
  nedbank: "Nedbank",
  standard_bank: "Standard Bank",
  za_bank_zero: "Bank Zero",
};

/** The pay-by-bank page that Stitch hosts. */
export const hostedRoutes = new Hono().on(["GET", "POST"], "/:uuid{[0-9a-f-]{36}}", async (c) => {
  const form = c.req.method === "POST" ? await c.req.parseBody() : null;
  advancePayments();
  const payment = payments.get(nodeId("payreq", c.req.param("uuid")));
  const client = payment && clients.get(payment.clientId);
  if (!payment || !client) return c.html(notice("Payment not found", "No payment request has this address."), 404);

  const redirectUri = c.req.query("redirect_uri") ?? "";
  if (!client.redirectUrls.includes(redirectUri)) {
    return c.html(
      notice("Redirect not allowed", "The redirect_uri is missing, or is not on this client's allowlist."),
      400,
    );
  }
  if (!form) return c.html(payment.status === "pending" ? payPage(payment, client.name) : closedPage(payment));

  const paying = form.choice === "pay" || form.choice === "lose";
  if (paying && payment.status === "pending") {
    completePayment(payment, Object.keys(BANKS).find((bank) => bank === form.bank) ?? "fnb", form.choice === "lose");
  }
  const back = new URL(redirectUri);
  back.searchParams.set("id", payment.id);
  back.searchParams.set(
    "status",
    payment.status === "completed" ? "complete" : form.choice === "close" ? "closed" : "failed",
  );
  if (payment.externalReference) back.searchParams.set("externalReference", payment.externalReference);
  return c.redirect(back.href, 303);
});

function payPage(payment: Payment, merchant: string): Html {
  return page(
    "Pay by bank",
    html`<section>
        <h1>${toRand(payment.amount)}</h1>
        <p>To ${payment.merchant ?? merchant}. Your statement will say “${payment.payerReference}”.</p>
        <form method="post">
          <label>Your bank
            <select name="bank">${Object.entries(BANKS).map(([id, name]) => html`<option value="${id}">${name}</option>`)}</select>
          </label>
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

function closedPage(payment: Payment): Html {
  return page(
    "Pay by bank",
    html`<section>
      <h1>Nothing to pay</h1>
      <p>This payment request is ${payment.status}.</p>
      <form method="post"><button name="choice" value="close">Back to the merchant</button></form>
    </section>`,
  );
}
