import { CONTACT, debitOrderForm, MONEY, planForm, SOFTY_CLIENT } from "./forms";
import { admin, finance, support } from "./who";

const mandate = support((r) => ({
  ...MONEY,
  kind: "card",
  frequency: "monthly",
  customerId: r.customer,
  connectionId: r.connection,
}));
const amendment = support((r) => ({ id: r.mandate, amount: "800", day: 15, adjustmentFrequency: "never" }));
const collection = finance((r) => ({ ...MONEY, mandateId: r.cardMandate }));
const debtor = (r) => ({ customerId: r.customer, connectionId: r.softyConnection, client: SOFTY_CLIENT });
const onPaper = {
  origin: "file",
  accountName: "Access Ltd",
  accountNumber: "4009876540",
  branchCode: "632005",
  file: new Blob(["%PDF-1.4\n"]),
};
const debitOrder = [
  support((r) => ({ ...debitOrderForm(), ...debtor(r) })),
  finance((r) => ({ ...debitOrderForm(), ...debtor(r), ...onPaper })),
];
const subscription = finance((r) => ({
  ...CONTACT,
  customerId: r.customer,
  planId: r.plan,
  reference: MONEY.reference,
  collectionDay: 1,
}));
const usage = finance((r) => ({ subscriptionId: r.subscription, units: 1 }));

export const RECURRING_ACTIONS = {
  reviewMandateAction: mandate,
  createMandateAction: mandate,
  cancelMandateAction: support((r) => r.pendingMandate),
  revokeMandateAction: support((r) => ({ id: r.mandate, reason: "GENERAL" })),
  reviewAmendmentAction: amendment,
  amendMandateAction: amendment,
  acceptTermsAction: support((r) => ({ id: r.mandate, version: "0" })),
  checkMandateAction: support((r) => r.mandate),
  reviewCollectionAction: collection,
  createCollectionAction: collection,
  confirmNotCollectedAction: finance((r) => r.unsentCollection),
  setRetryPolicyAction: finance(() => ({ times: 1, daysApart: 2 })),

  buildRunAction: finance((r) => ({ connectionId: r.connection })),
  sendRunAction: finance((r) => ({ id: r.draftRun, channel: "download", version: r.draftRunVersion })),
  discardRunAction: finance((r) => r.draftRun),
  saveSftpAction: admin((r) => ({ ...r.sftp, connectionId: r.connection })),
  fetchFilesAction: support((r) => r.connection),
  uploadFileAction: finance((r) => ({
    connectionId: r.connection,
    runId: r.run,
    name: "access.csv",
    file: new Blob([r.runFileText]),
  })),

  saveSoftyClientAction: support(debtor),
  reviewDebitOrderAction: debitOrder,
  createDebitOrderAction: debitOrder,
  cancelDebitOrderAction: support((r) => r.debitOrder),
  checkDebitOrderAction: support((r) => r.debitOrder),
  resendDebitOrderAction: finance((r) => r.doubtedDebitOrder),
  giveUpDebitOrderAction: finance((r) => r.doubtedDebitOrder),

  createPlanAction: finance((r) => ({ ...planForm, connectionId: r.connection })),
  reviewSubscriptionAction: subscription,
  createSubscriptionAction: subscription,
  checkSubscriptionAction: support((r) => r.subscription),
  cancelSubscriptionAction: finance((r) => r.subscription),
  cancelCustomerSubscriptionsAction: finance((r) => r.subscriber),
  reviewUsageAction: usage,
  reportUsageAction: usage,
  confirmUsageAction: finance((r) => r.doubtedUsage),
  dropUsageAction: finance((r) => r.doubtedUsage),
};
