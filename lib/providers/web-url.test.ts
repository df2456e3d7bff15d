import { expect, onTestFinished, test, vi } from "vitest";
import { requestSigningLink } from "./softycomp/assumed";
import { createAuthorizationRequest } from "./stitch/authorizations";
import { toConsent } from "./stitch/consents-read";
import { graphqlError, graphqlReply } from "./stitch/errors";
import { lookUpSubscription } from "./stitch/subscriptions";
import { toTransaction } from "./stitch/transactions";
import { toPayment } from "./stitch/transform";

const NOWHERE = "http://127.0.0.1:1";
const stitch = {
  connectionId: "c",
  clientId: "c",
  credentials: { clientSecret: "s" },
  apiUrl: NOWHERE,
  authUrl: NOWHERE,
};
const softy = { url: NOWHERE, credentials: { apiKey: "k", apiSecret: "s" } };

/** Every call gets this answer, with a token for whichever provider asks for one. */
function answering(body) {
  const tokens = {
    access_token: "t",
    token_type: "Bearer",
    expires_in: 3600,
    token: "t",
    expiration: "2999-01-01T00:00:00Z",
  };
  const spy = vi.spyOn(globalThis, "fetch").mockImplementation(async () => Response.json({ ...tokens, ...body }));
  onTestFinished(() => spy.mockRestore());
}

const unlessUnreadable = (error) => (error.code === "bad_reply" ? null : Promise.reject(error));

const READERS = {
  "a payment's page": (url) => toPayment({ id: "1", url, status: "pending" }).url,
  "a charge's approval": (url) => toPayment({ id: "1", status: { __typename: "PaymentInitiationPending", url } }).url,
  "3-D Secure": (url) => toTransaction({ id: "1", interactionUrl: url, status: "pending" }).url,
  "a mandate's page": (url) => toConsent({ id: "1", url, status: "pending" }).url,
  "a bank's log-in": (url) =>
    graphqlError(graphqlReply.parse({ errors: [{ message: "", extensions: { userInteractionUrl: url } }] }), "read")
      .details.url ?? null,
  "a subscription's page": async (url) => {
    answering({ data: { node: { id: "1", url, status: { __typename: "SubscriptionCollectionPending" } } } });
    return (await lookUpSubscription(stitch, { providerId: "1", nonce: "n" })).url;
  },
  "linking an account": (url) => {
    answering({ data: { clientPaymentAuthorizationRequestCreate: { authorizationRequestUrl: url } } });
    return createAuthorizationRequest(stitch, { payee: {}, payer: {} }).catch(unlessUnreadable);
  },
  "signing a debit order": (url) => {
    answering({ tinyURL: url });
    return requestSigningLink(softy, {}, { amount: 100 }, "").catch(unlessUnreadable);
  },
};

test.each(Object.entries(READERS))("the address of %s is taken only if it is http or https", async (_, read) => {
  for (const url of ["https://bank.example/a?b=c", "http://127.0.0.1:1/a"]) expect(await read(url)).toBe(url);
  for (const url of [
    "javascript:void(0)",
    " JaVa\nScript://bank.example/",
    "data:text/html,a",
    "ftp://bank.example",
    "//bank.example",
    "/a",
  ])
    expect(await read(url), url).toBeNull();
});
