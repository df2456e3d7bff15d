import { CONFIRMATION } from "@/lib/operations/privacy/words";
import { importForm } from "./forms";
import { admin, finance, holder, only, support, viewer } from "./who";

const view = { path: "/refunds", name: "Access", query: {} };
const card = {
  encryptedPan: "an-encrypted-card-number",
  encryptedSecurityCode: "an-encrypted-security-code",
  expiryMonth: 12,
  expiryYear: 2099,
};

function choice(accountId: string): FormData {
  const form = new FormData();
  form.set("accountId", accountId);
  return form;
}

export const CUSTOMER_ACTIONS = {
  createCustomerAction: support(() => ({ name: "Access" })),
  updateCustomerAction: support((r) => ({ id: r.customer, name: "Access" })),
  reviewMergeAction: support((r) => ({ id: r.customer, otherId: r.newCustomer })),
  mergeCustomersAction: support((r) => ({ id: r.customer, otherId: r.newCustomer })),
  eraseCustomerAction: admin((r) => ({ id: r.newCustomer, confirmation: CONFIRMATION })),
  uploadImportAction: [support(() => importForm("customers")), finance(() => importForm("invoices"))],
  mapImportColumnsAction: finance((r) => ({ id: r.draftImport })),
  confirmImportAction: finance((r) => ({ id: r.draftImport, version: r.draftImportVersion })),
  cancelImportAction: finance((r) => r.draftImport),

  addNoteAction: [
    support((r) => ({ subjectId: r.customer, text: "Note" })),
    // Only on a page that the role can open.
    admin((r) => ({ subjectId: r.connection, text: "Note" }), { oldSignIn: "allowed" }),
  ],
  removeNoteAction: only("support", "admin", "owner")((r) => r.supportsNote),
  saveViewAction: [viewer(() => view), support(() => ({ ...view, shared: true }))],
  removeViewAction: [
    only("support", "admin", "owner")((r) => r.supportsView),
    only("viewer")((r) => r.viewersView, { refusal: "not_found" }),
  ],

  // What customers do on their own pages.
  replaceAccountLinkAction: support((r) => r.newCustomer),
  // INV-0102 of the sample, and a page that is out of date.
  payInvoiceAction: holder((r) => [r.invoiceToken, { amount: "10", shown: 138_000 }]),
  payAccountAction: holder((r) => [r.accountToken, { amount: "10", shown: -1 }], { outcome: "conflict" }),
  chooseRemindersAction: holder((r) => [r.accountToken, true]),
  sendCodeAction: holder((r) => r.accountToken),
  confirmCodeAction: holder((r) => [r.accountToken, { code: "000000" }], { outcome: "invalid" }),
  replaceMeansAction: holder((r) => [r.accountToken, r.card], { outcome: "forbidden" }),
  startLinkAction: holder((r) => r.linkToken),
  chooseAccountAction: holder((r) => [r.openChargeToken, choice(r.account)]),
  linkAccountAction: holder((r) => [r.openChargeToken, choice(r.account)]),
  payByCardAction: holder((r) => [r.cardPaymentToken, { card }]),
  lookUpCardPaymentAction: holder((r) => r.cardPaymentToken),
  abandonChallengeAction: holder((r) => r.cardPaymentToken),
  offerCardAction: holder((r) => [r.cardToken, { card }]),
  lookUpVerificationAction: holder((r) => r.cardToken),
  abandonVerificationAction: holder((r) => r.cardToken),
};
