import { newClient, RETURN, submit } from "./sandbox-wire";

export const rand = (quantity) => ({ quantity: String(quantity), currency: "ZAR" });

const CONSENT = `id url statusReason status { __typename } amendmentDetails { status }
  consentDetails { ... on CardPaymentConsentDetails { card { last4 } } ... on DebicheckPaymentConsentDetails {
    status authenticationChannel collection { instalmentAmount maximumCollectionAmount collectionDay } } }`;
const TRANSACTION = `__typename id interactionUrl
  state { __typename ... on TransactionPending { reason } ... on TransactionFailure { reason } }`;

export const stateOf = ({ state }) => Object.values(state).join(" ").replace("Transaction", "");
export const statusOf = ({ status }) => status.__typename.replace(/PaymentConsent|SubscriptionCollection/, "");

export const CARD = { card: { enabled: true } };

export function debicheck(collection = {}, details = {}) {
  const terms = { collectionFrequency: "monthly", collectionDay: 1, instalmentAmount: rand(100), ...collection };
  return {
    debicheck: { details: { contractReference: crypto.randomUUID().slice(0, 14), collection: terms, ...details } },
  };
}

export function capitec(changes = {}) {
  const terms = { paymentOptions: { variable: { max: rand(100) } }, paymentSchedule: { frequency: "MONTHLY" } };
  return { capitecPay: { enabled: true, ...terms, ...changes } };
}

/** A client whose calls answer the object that was made, or `{ code, message }`. */
export async function consentClient(settings = {}) {
  const merchant = await newClient(settings);
  const answer = ({ data, errors }) =>
    errors ? { code: errors[0].extensions.code, message: errors[0].message } : data.it;
  const mutate = async (field, type, selection, input) =>
    answer(
      await merchant.graphql(`mutation ($input: ${type}!) { it: ${field}(input: $input) { ${selection} } }`, { input }),
    );
  const fresh = (input) => ({ nonce: crypto.randomUUID(), ...input });
  const node = async (id, selection) => answer(await merchant.graphql(`{ it: node(id: "${id}") { ${selection} } }`));

  const create = (paymentMethods, input = {}) =>
    mutate(
      "paymentConsentRequestCreate",
      "CreatePaymentConsentRequestInput",
      CONSENT,
      fresh({ paymentMethods, payerInformation: { fullName: "Test Payer", mobileNumber: "0820000000" }, ...input }),
    );
  const choose = async ({ url }, choice, form = {}) =>
    (await submit(`${url}&returnUrl=${RETURN}&redirect_uri=${RETURN}`, { choice, ...form })).query;

  return {
    ...merchant,
    mutate,
    node,
    create,
    choose,
    async granted(methods, form = {}) {
      const consent = await create(methods);
      await choose(consent, "grant", form);
      return consent;
    },
    read: ({ id }) => node(id, `... on PaymentConsentRequest { ${CONSENT} }`),
    state: async ({ id }) => stateOf(await node(id, `... on PaymentTransaction { ${TRANSACTION} }`)),
    end: async (verb, { id }, reason = "GENERAL") =>
      answer(
        await merchant.graphql(
          `mutation { it: paymentConsentRequest${verb}(consentRequestId: "${id}", reason: "${reason}") { ${CONSENT} } }`,
        ),
      ),
    amend: ({ id }, changes, input = {}) =>
      mutate(
        "paymentConsentRequestAmend",
        "AmendPaymentConsentInput",
        CONSENT,
        fresh({ consentRequestId: id, reason: "GENERAL", debicheck: changes, ...input }),
      ),
    charge: ({ id }, quantity, input = {}) =>
      mutate(
        "initiateTransaction",
        "TransactionInitiateInput",
        TRANSACTION,
        fresh({ token: id, amount: rand(quantity), ...input }),
      ),
    refund: ({ id }, quantity, input = {}) =>
      mutate("refundTransactionInitiate", "RefundTransactionInitiateInput", TRANSACTION, {
        originalPaymentId: id,
        refundInput: fresh({ amount: rand(quantity), reason: "duplicate", ...input }),
      }),
  };
}
