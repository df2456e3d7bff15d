import { Hono } from "hono";
import { html } from "hono/html";
import { toCents, toRand } from "../money";
import { facts, notice, page } from "../page";
import { fieldOf, profiles, signingRequests, softyClients } from "./books";
import { storeClient, storeCollection } from "./records";

const SIGNED = ["Mandate signed", "You can close this page."] as const;

/** Where a customer signs. Assumed: that makes a collection with the request's description, for the client with its contract code. */
export const signingRoutes = new Hono().on(["GET", "POST"], "/:id", (c) => {
  const request = signingRequests.get(c.req.param("id"));
  const profile = request && profiles.get(request.profileId);
  if (!request || !profile) return c.html(notice("Link not found", "Ask the merchant for a new one."), 404);
  if (request.signed) return c.html(notice(...SIGNED));
  const said = (name: string) => fieldOf(request.fields, name);

  if (c.req.method === "GET") {
    const terms = facts([
      ["Name", String(said("Surname"))],
      ["Amount", toRand(toCents(said("Amount")) ?? 0)],
      ["From", String(said("CommencementDate"))],
      ["Account", "Sample account ••••0177"],
    ]);
    const form = html`<form method="post"><button class="primary">Sign mandate</button></form>`;
    return c.html(page("Sign a debit order", html`<section><h1>Sign a debit order</h1>${terms}${form}</section>`));
  }

  const client = softyClients
    .all()
    .find(({ profileId, fields }) => profileId === profile.id && fields.contractCode === said("ContractCode"));
  const { success, messages } = storeCollection(profile, {
    clientId: Number(
      client?.id ?? storeClient(profile, { ...request.fields, clientTypeId: 2, clientStatusTypeId: 1 }).value,
    ),
    collectionStatusTypeId: 1,
    collectionDescription: said("Description"),
    accountTypeId: 1,
    accountName: said("Surname"),
    accountNumber: "10005550177",
    branchCode: 51001,
    ...request.fields,
  });
  if (!success) return c.html(notice("The mandate was not signed", messages.join(" ")));
  signingRequests.update(request, { signed: true });
  return c.html(notice(...SIGNED));
});
