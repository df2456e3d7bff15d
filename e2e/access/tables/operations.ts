import { ACCOUNT, CONTACT, nextWeek, planForm, SOFTY_CLIENT } from "./forms";
import { type Case, EMPTY } from "./who";

// Written from the table of scopes in docs/api.md.

/** What a scope gives besides itself, and besides the reading that comes with writing. */
export const INCLUDED = {
  "collections:write": ["mandates:read", "payments:read"],
  "messages:send": ["invoices:read", "payments:read", "mandates:read"],
};

/** Needs all of the scopes. An input is `{ id, query, body }`. */
const needs = (scopes: string, input?: Case["input"], more?: Case): Case => ({
  scopes: scopes.split(" "),
  input,
  ...more,
});
const onRecord = (scopes: string, record: string, body?: object) => needs(scopes, (r) => ({ id: r[record], body }));
const withBody = (scopes: string, body: Case["input"], more?: Case) => needs(scopes, (r) => ({ body: body(r) }), more);
const list = (scope: string, filters: Record<string, string> = {}) => [
  needs(scope),
  ...Object.entries(filters).map(([name, record]) => needs(scope, (r) => ({ query: { [name]: r[record] } }), EMPTY)),
];

const amount = { quantity: "10.00", currency: "ZAR" };
const money = { amount, reference: "ACCESS" };
const OF_CUSTOMER = { customerId: "customer" };

/** Every operation of the REST API, by its name. */
export const OPERATIONS = {
  listCustomers: list("customers:read"),
  getCustomer: onRecord("customers:read", "customer"),
  createCustomer: withBody("customers:write", () => ({ name: "Access" })),
  updateCustomer: onRecord("customers:write", "customer", { name: "Access" }),
  getAccountLink: onRecord("customers:write", "customer"),
  replaceAccountLink: onRecord("customers:write", "newCustomer"),

  listPayments: list("payments:read", { ...OF_CUSTOMER, accountId: "account", settlementId: "settlement" }),
  getPayment: onRecord("payments:read", "payment"),
  createPayment: withBody("payments:write", (r) => ({ ...money, customerId: r.customer, connectionId: r.connection })),
  chargeCard: withBody("payments:write", (r) => ({ ...money, cardId: r.card, customerId: r.customer })),
  createTerminalSale: withBody("payments:write", (r) => ({ ...money, terminalId: r.terminal, customerId: r.customer })),
  chargeLinkedAccount: withBody("payments:write accounts:write", (r) => ({ ...money, accountId: r.account })),
  capturePayment: onRecord("payments:write", "hold"),
  voidPayment: onRecord("payments:write", "hold"),
  cancelPayment: [
    onRecord("payments:write", "unsentPayment"),
    onRecord("payments:write", "unsentVaultCharge"),
    onRecord("payments:write collections:write", "unsentCollection"),
  ],
  listCards: list("payments:read", OF_CUSTOMER),
  getCard: onRecord("payments:read", "card"),
  saveCard: withBody(
    "payments:write",
    (r) => ({ customerId: r.customer, connectionId: r.connection, usage: "merchant" }),
    {
      live: "conflict",
    },
  ),
  deleteCard: onRecord("payments:write", "card"),
  listTerminals: list("payments:read"),
  getTerminal: onRecord("payments:read", "terminal"),

  listInvoices: list("invoices:read", { ...OF_CUSTOMER, mandateId: "mandate" }),
  getInvoice: onRecord("invoices:read", "invoice"),
  createInvoice: withBody("invoices:write", (r) => ({ ...money, customerId: r.customer, dueDate: "2030-01-31" })),
  voidInvoice: onRecord("invoices:write", "invoice", { reason: "Access" }),
  writeOffInvoice: onRecord("invoices:write", "invoice", { reason: "Access" }),
  createCreditNote: onRecord("invoices:write", "invoice", { amount, reason: "Access" }),
  listCreditNotes: onRecord("invoices:read", "invoice"),

  listRefunds: list("refunds:read", { paymentId: "payment" }),
  getRefund: onRecord("refunds:read", "refund"),
  createRefund: withBody("refunds:write", (r) => ({ amount, paymentId: r.payment, reason: "duplicate" })),

  listPayouts: list("payouts:read", { beneficiaryId: "beneficiary" }),
  listBeneficiaries: list("payouts:read"),
  getPayout: onRecord("payouts:read", "payout"),
  createPayout: [
    withBody("payouts:write", () => ({ ...money, beneficiary: ACCOUNT })),
    withBody("payouts:write", (r) => ({ ...money, beneficiaryId: r.beneficiary, connectionId: r.connection })),
    withBody("payouts:write", (r) => ({ ...money, accountId: r.account })),
  ],
  cancelPayout: onRecord("payouts:write", "unsentPayout"),

  listLinkedAccounts: list("accounts:read", OF_CUSTOMER),
  getLinkedAccount: onRecord("accounts:read", "account"),
  unlinkAccount: onRecord("accounts:write", "account"),
  listLinkRequests: list("accounts:write", OF_CUSTOMER),
  getLinkRequest: onRecord("accounts:write", "link"),
  createLinkRequest: [
    withBody("accounts:write", (r) => ({ customerId: r.customer, connectionId: r.connection })),
    withBody("accounts:write", (r) => ({ customerId: r.customer, accountId: r.account })),
  ],
  cancelLinkRequest: onRecord("accounts:write", "link"),

  listMandates: list("mandates:read", OF_CUSTOMER),
  getMandate: [onRecord("mandates:read", "mandate"), onRecord("mandates:read", "debitOrder")],
  listOpenPeriods: [onRecord("mandates:read", "mandate"), onRecord("mandates:read", "debitOrder")],
  createMandate: [
    withBody("mandates:write", (r) => ({ ...money, kind: "card", customerId: r.customer, connectionId: r.connection })),
    withBody("mandates:write customers:write", (r) => ({
      ...money,
      kind: "softycomp",
      customerId: r.customer,
      connectionId: r.softyConnection,
      schedule: { frequency: "monthly", start: nextWeek() },
      client: SOFTY_CLIENT,
    })),
  ],
  acceptMandateTerms: onRecord("mandates:write", "mandate", { version: "0" }),
  cancelMandate: [onRecord("mandates:write", "pendingMandate"), onRecord("mandates:write", "debitOrder")],
  revokeMandate: [onRecord("mandates:write", "mandate"), onRecord("mandates:write", "debitOrder")],

  listCollections: list("payments:read", { mandateId: "cardMandate" }),
  getCollection: onRecord("payments:read", "collection"),
  createCollection: withBody("collections:write", (r) => ({ amount, mandateId: r.cardMandate })),
  cancelCollection: onRecord("collections:write", "unsentCollection"),

  listPlans: list("subscriptions:read"),
  getPlan: onRecord("subscriptions:read", "plan"),
  createPlan: withBody("subscriptions:write", (r) => ({ ...planForm, amount, connectionId: r.connection })),
  listSubscriptions: list("subscriptions:read", { planId: "plan" }),
  getSubscription: onRecord("subscriptions:read", "subscription"),
  createSubscription: withBody("subscriptions:write", (r) => ({
    ...CONTACT,
    customerId: r.customer,
    planId: r.plan,
    reference: "ACCESS",
    collectionDay: 1,
  })),
  cancelSubscription: onRecord("subscriptions:write", "subscription"),
  reportUsage: onRecord("subscriptions:write", "subscription", { units: 1 }),
  listUsageReports: list("subscriptions:read", { subscriptionId: "subscription" }),
  getUsageReport: onRecord("subscriptions:read", "usage"),

  sendMessages: withBody("messages:send", (r) => ({ kind: "invoice", ids: [r.sendableInvoice] })),
  listMessages: list("messages:send", { subjectId: "invoice" }),
  getMessage: onRecord("messages:send", "message"),

  listSettlements: list("settlements:read"),
  getSettlement: onRecord("settlements:read", "settlement"),
  listBalances: list("ledger:read"),
  listPostings: list("ledger:read", { sourceId: "payment", connectionId: "connection" }),
  getCustomerTotals: onRecord("ledger:read", "customer"),
  listEvents: list("events:read", { objectId: "customer" }),
  getEvent: onRecord("events:read", "event"),
};
