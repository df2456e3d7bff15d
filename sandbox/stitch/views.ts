import { DAY, iso } from "../clock";
import { config } from "../config";
import { toMoney } from "../money";
import {
  type Deposit,
  type Disbursement,
  deposits,
  type Payment,
  payments,
  type Refund,
  refundsOf,
  type Settlement,
  settlements,
  type Transfer,
  uuidOf,
} from "./books";
import { optionNodes, payerNode } from "./methods";
import { connection, type ListArguments } from "./paging";
import { hasIntermediary } from "./takings";

// The books as the wire shows them. Relations are functions: GraphQL calls them when they are asked
// for, and JSON leaves them out.

export type View = Record<string, unknown>;

export function capitalised(word: string): string {
  return word.charAt(0).toUpperCase() + word.slice(1);
}

export function hostedUrl(payment: Payment): string {
  return `${config.url}/connect/payment-request/${uuidOf(payment.id)}`;
}

export function paymentNode(payment: Payment): View {
  const funds = hasIntermediary(payment.clientId) ? payment.funds : undefined;
  const type = payment.linkId ? "PaymentInitiation" : "PaymentInitiationRequest";
  const status = {
    __typename: type + capitalised(payment.status),
    date: iso(payment.since),
    reason: payment.statusReason,
    payer: payerNode(payment),
  };
  const settlement = settlements.get(payment.settlementId ?? "");
  return {
    __typename: type,
    id: payment.id,
    amount: toMoney(payment.amount),
    payerReference: payment.payerReference,
    beneficiaryReference: payment.reference,
    externalReference: payment.externalReference ?? null,
    merchant: payment.merchant ?? null,
    expireAt: payment.expireAt ? iso(payment.expireAt) : null,
    ...(payment.linkId ? initiationParts(payment, status) : requestParts(payment, status)),
    paymentConfirmation: funds
      ? {
          __typename: `Payment${capitalised(funds.status)}`,
          [funds.status === "received" ? "received" : "date"]: iso(funds.since),
        }
      : null,
    settlement: () => settlement && settlementNode(settlement),
    refunds: () => refundsOf(payment).map(transferNode),
  };
}

function requestParts(payment: Payment, status: View): View {
  return {
    url: hostedUrl(payment),
    created: iso(payment.created),
    updated: iso(payment.funds?.since ?? payment.since),
    payerInformation: payment.payerInformation ?? null,
    paymentMethods: optionNodes(payment),
    state: {
      ...status,
      paymentInitiationRequest: () => paymentNode(payment),
      amount: status.payer && toMoney(payment.amount),
    },
  };
}

function initiationParts(payment: Payment, status: View): View {
  const url = payment.status === "pending" ? hostedUrl(payment) : undefined;
  return { date: iso(payment.created), status: { ...status, url } };
}

export function settlementNode(settlement: Settlement): View {
  const list = (linked: boolean) => (args: ListArguments) =>
    connection(
      payments
        .all()
        .filter((payment) => payment.settlementId === settlement.id && Boolean(payment.linkId) === linked)
        .map(paymentNode),
      args,
    );
  return {
    __typename: "Settlement",
    id: settlement.id,
    amount: toMoney(settlement.amount),
    reference: settlement.reference,
    destination: {
      __typename: "BankBeneficiary",
      name: "Sample account",
      bankId: "fnb",
      bankAccountNumber: "62005550190",
    },
    status: {
      __typename: `Settlement${capitalised(settlement.status)}`,
      date: iso(settlement.since),
      settlementPendingReason: "awaiting_submission",
      expectedSettlement: iso(settlement.since + DAY),
    },
    paymentInitiationRequests: list(false),
    paymentInitiations: list(true),
    directDeposits: (args: ListArguments) =>
      connection(
        deposits
          .all()
          .filter((deposit) => deposit.settlementId === settlement.id)
          .map(depositNode),
        args,
      ),
  };
}

export function depositNode(deposit: Deposit): View {
  const settlement = settlements.get(deposit.settlementId ?? "");
  return {
    __typename: "DirectDeposit",
    id: deposit.id,
    amount: toMoney(deposit.amount),
    reference: deposit.reference,
    receivedAt: iso(deposit.created),
    paymentMethod: "eft",
    settlement: () => settlement && settlementNode(settlement),
  };
}

export function transferNode(transfer: Transfer): View {
  const type = capitalised(transfer.kind);
  const status = { __typename: type + capitalised(transfer.status), date: iso(transfer.since) };
  return {
    __typename: type,
    id: transfer.id,
    nonce: transfer.nonce,
    amount: toMoney(transfer.amount),
    created: iso(transfer.created),
    beneficiaryReference: transfer.reference,
    ...(transfer.kind === "refund" ? refundParts(transfer, status) : disbursementParts(transfer, status)),
  };
}

function refundParts(refund: Refund, status: View): View {
  const payment = payments.get(refund.paymentId);
  const expectedSettlement = refund.status === "completed" ? iso(refund.since + 2 * DAY) : undefined;
  return {
    reason: refund.reason,
    paymentInitiationRequest: payment && !payment.linkId ? paymentNode(payment) : null,
    paymentInitiation: payment?.linkId ? paymentNode(payment) : null,
    status: { ...status, reason: refund.statusReason, expectedSettlement },
  };
}

function disbursementParts({ beneficiary, ...disbursement }: Disbursement, status: View): View {
  return {
    bankBeneficiary: {
      accountHolder: beneficiary.name,
      accountNumber: beneficiary.accountNumber,
      accountType: "unknown",
      bankId: beneficiary.bankId,
    },
    status: {
      ...status,
      [`disbursement${capitalised(disbursement.status)}Reason`]: disbursement.statusReason,
      ...(disbursement.status === "error" && { disbursementErrorDescription: "The bank did not take the payment." }),
      ...(disbursement.status === "reversed" && { disbursementReversedDescription: "The account is closed." }),
    },
  };
}

/** A transfer as REST v2 shows a disbursement. */
export function transferResource(transfer: Transfer): View {
  return {
    id: transfer.id,
    amount: toMoney(transfer.amount),
    nonce: transfer.nonce,
    beneficiaryReference: transfer.reference,
    ...(transfer.kind === "disbursement" && { beneficiary: transfer.beneficiary, type: transfer.type }),
    status: transfer.status,
    statusReason: transfer.statusReason,
    // The guide gives an error's reason under both names.
    ...(transfer.kind === "disbursement" && transfer.status === "error" && { reason: transfer.statusReason }),
    createdAt: iso(transfer.created),
  };
}

/** The `data` of a payment's event in the flat envelope. Assumed: the guides show it for cards only. */
export function paymentResource(payment: Payment): View {
  const { id, amount, externalReference, paymentConfirmation } = paymentNode(payment);
  const { status, statusReason } = payment;
  return { id, amount, externalReference, paymentConfirmation, status: status.toUpperCase(), statusReason };
}
