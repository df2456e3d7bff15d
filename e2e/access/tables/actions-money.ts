import { ACCOUNT, batchForm, destinationForm, MONEY, statementForm, topUpForm } from "./forms";
import { admin, BOTH_MODES, finance, only, support } from "./who";

const refund = finance((r) => ({ ...MONEY, paymentId: r.payment, reason: "duplicate" }));
const payout = [
  finance(() => ({ ...MONEY, beneficiary: ACCOUNT })),
  finance((r) => ({ ...MONEY, beneficiaryId: r.beneficiary, connectionId: r.connection })),
  finance((r) => ({ ...MONEY, accountId: r.account })),
];
const invoice = finance((r) => ({ ...MONEY, customerId: r.customer, dueOn: "2030-01-31" }));
const reduction = finance((r) => ({ id: r.invoice, amount: MONEY.amount, reason: "Access" }));
const capture = finance((r) => ({ paymentId: r.hold, amount: MONEY.amount }));
const charge = finance((r) => ({ ...MONEY, accountId: r.account }));
const cardCharge = finance((r) => ({ ...MONEY, cardId: r.card, customerId: r.customer }));
const sale = support((r) => ({ ...MONEY, terminalId: r.terminal, customerId: r.customer }));
const vaultForm = (r) => ({ ...MONEY, destinationId: r.destination, version: 1, customerId: r.customer });
const vaultCharge = [
  finance((r) => ({ ...vaultForm(r), connectionId: r.connection, token: "a-token-of-the-vault" })),
  finance((r) => ({ ...vaultForm(r), tokenOf: r.vaultCharge })),
];
const destination = [
  // Live mode takes only https, and the sandbox has none.
  admin((r) => destinationForm(r.demo), { live: "invalid" }),
  admin((r) => ({ ...destinationForm(r.demo), id: r.destination, version: 1 })),
];
const decision = (id: string) => ({ ids: [id], decision: "approved" });
const JOURNAL_EXPORT = { destination: "quickbooks", from: "2020-01-01" };
const journalAccounts = ["clearing", "float", "bank", "sales", "refunds", "payouts"].map((name) => [name, { name }]);

export const MONEY_ACTIONS = {
  createPaymentAction: support((r) => ({ ...MONEY, customerId: r.customer, connectionId: r.connection })),
  assignPaymentAction: support((r) => ({ id: r.unsentPayment, customerId: r.customer })),
  cancelPaymentAction: [
    support((r) => r.unsentPayment),
    finance((r) => r.unsentCollection),
    finance((r) => r.unsentVaultCharge),
  ],
  checkStatusAction: [support((r) => r.payment), support((r) => r.refund), support((r) => r.payout)],
  dismissAttentionAction: finance((r) => r.attention),
  reviewCaptureAction: capture,
  captureHoldAction: capture,
  voidHoldAction: finance((r) => r.hold),

  reviewInvoiceAction: invoice,
  createInvoiceAction: invoice,
  reviewCreditAction: reduction,
  allocateMoneyAction: finance((r) => ({ id: r.looseDeposit, customerId: r.customer })),
  recordPaymentAction: finance((r) => ({ id: r.looseDeposit, invoiceId: r.invoice })),
  enterEftAction: finance((r) => ({
    invoiceId: r.invoice,
    amount: "12.34",
    day: new Date().toISOString().slice(0, 10),
  })),
  undoAllocationAction: finance((r) => ({ id: r.placedDeposit })),
  creditInvoiceAction: reduction,
  voidInvoiceAction: reduction,
  writeOffInvoiceAction: reduction,
  correctParticularsAction: finance((r) => r.invoice),

  reviewRefundAction: refund,
  createRefundAction: refund,
  reviewPayoutAction: payout,
  createPayoutAction: payout,
  cancelPayoutAction: finance((r) => r.unsentPayout),
  createBeneficiaryAction: finance(() => ({ ...ACCOUNT, accountNumber: "4009876550" })),
  changeBeneficiaryAction: finance((r) => ({ ...ACCOUNT, id: r.beneficiary })),
  setBeneficiaryEmailAction: finance((r) => ({ id: r.beneficiary, email: "supplier@example.com" })),
  removeBeneficiaryAction: finance((r) => r.beneficiary),
  startVerificationAction: finance((r) => ({
    beneficiaryId: r.beneficiary,
    connectionId: r.connection,
    holder: { kind: "business", number: "2015/123456/07" },
  })),

  uploadBatchAction: [
    finance((r) => ({ ...batchForm(), connectionId: r.connection })),
    finance(() => ({ kind: "refund", text: "Payment,Amount,Reason\nACCESS,10.00,duplicate\n" })),
  ],
  mapBatchColumnsAction: finance((r) => ({ id: r.draftBatch })),
  confirmBatchAction: finance((r) => ({ id: r.draftBatch, version: r.draftBatchVersion })),
  cancelBatchAction: finance((r) => r.draftBatch),
  retryBatchAction: finance((r) => ({ id: r.failedBatch })),

  decideApprovalsAction: [
    finance((r) => decision(r.request), { refusedIf: ({ decided }) => decided === 0 }),
    // Nobody decides their own request.
    admin((r) => decision(r.financesRequest), { oldSignIn: "allowed", refusedIf: ({ decided }) => decided === 0 }),
  ],
  withdrawApprovalAction: only("finance")((r) => r.financesRequest),

  createLinkAction: [
    support((r) => ({ customerId: r.customer, connectionId: r.connection })),
    support((r) => ({ customerId: r.customer, accountId: r.account })),
  ],
  cancelLinkAction: support((r) => r.link),
  approveAccountAction: finance((r) => r.heldAccount),
  unlinkAccountAction: finance((r) => r.account),
  fetchStatementAction: finance((r) => r.account),
  reviewChargeAction: charge,
  createChargeAction: charge,
  giveUpChargeAction: finance((r) => r.doubtedCharge),

  saveCardAction: support((r) => ({ customerId: r.customer, connectionId: r.connection, usage: "merchant" }), {
    // The card fields are the sandbox's, so live mode has none.
    live: "conflict",
  }),
  reviewCardChargeAction: cardCharge,
  createCardChargeAction: cardCharge,
  deleteCardAction: finance((r) => r.card),

  saveTerminalAccountAction: admin((r) => ({
    connectionId: r.connection,
    tenantId: "tenant",
    merchantId: "merchant",
    apiKey: "an-api-key",
  })),
  replaceWebhookHeaderAction: admin((r) => ({ connectionId: r.connection })),
  registerTerminalAction: admin((r) => ({ connectionId: r.connection, name: "Access", serialNumber: "A1" })),
  retireTerminalAction: admin((r) => r.terminal),
  reviewSaleAction: sale,
  createSaleAction: sale,
  settleByHandAction: finance((r) => ({ id: r.doubtedSale, question: "sale", outcome: "happened", evidence: "Slip" })),

  previewDestinationAction: destination,
  saveDestinationAction: destination,
  retireDestinationAction: admin((r) => r.destination),
  reviewVaultChargeAction: vaultCharge,
  createVaultChargeAction: vaultCharge,
  markChargedAction: finance((r) => r.doubtedVaultCharge),
  markNotChargedAction: finance((r) => r.doubtedVaultCharge),

  previewStatementAction: finance(() => statementForm()),
  importStatementAction: finance(() => statementForm()),
  undoStatementAction: finance((r) => r.statement),
  // Another organization's settlement is not among the choices for a line.
  matchLineAction: finance((r) => ({ id: r.openLine, to: `${r.openSettlement}:in` }), { mixed: "invalid" }),
  bookDifferenceAction: finance((r) => ({ id: r.shortSettlement, difference: -100, bookedTo: "fees" })),
  confirmFeesAction: finance((r) => ({ fees: [{ id: r.shortSettlement, amount: 100 }] })),
  undoDifferenceAction: finance((r) => r.settlement),
  reviewExplanationAction: finance((r) => ({ id: r.openLine, meaning: "income", words: "credit" })),
  explainLinesAction: finance((r) => ({ id: r.openLine, meaning: "income" })),
  removeRuleAction: finance((r) => r.rule),
  reopenLineAction: finance((r) => r.matchedLine),
  compareNowAction: finance(),
  bookAdjustmentAction: finance((r) => ({ ...topUpForm(), connectionId: r.connection })),
  takeBackAdjustmentAction: finance((r) => r.adjustment),
  closeMonthAction: finance(() => ({ month: "2020-01" })),
  reopenMonthAction: only("owner")((r) => ({ id: r.closing, reason: "A late statement" })),
  reviewExportAction: finance(() => JOURNAL_EXPORT),
  createExportAction: finance(() => JOURNAL_EXPORT),
  forgetExportAction: finance((r) => r.journalExport),
  setXeroSettingsAction: finance(() => ({ sales: { code: "200" } }), BOTH_MODES),
  setJournalAccountsAction: finance(() => Object.fromEntries(journalAccounts), BOTH_MODES),
};
