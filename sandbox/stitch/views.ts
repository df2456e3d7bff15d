import { DAY, iso } from "../clock";
import { config } from "../config";
import { toMoney } from "../money";
import { type Disbursement, type Payment, payments, type Refund, refundsOf, type Transfer, uuidOf } from "./books";

// The books as the wire shows them. Relations are functions: GraphQL calls them when they are asked
// for, and JSON leaves them out.

type View = Record<string, unknown>;

function capitalised(word: string): string {
  return word.charAt(0).toUpperCase() + word.slice(1);
}

export function paymentNode(payment: Payment): View {
  const { payer, funds } = payment;
  return {
    __typename: "PaymentInitiationRequest",
    id: payment.id,
    url: `${config.url}/connect/payment-request/${uuidOf(payment.id)}`,
    created: iso(payment.created),
    updated: iso(funds?.since ?? payment.since),
    amount: toMoney(payment.amount),
    payerReference: payment.payerReference,
    beneficiaryReference: payment.reference,
    externalReference: payment.externalReference ?? null,
    merchant: payment.merchant ?? null,
    expireAt: payment.expireAt ? iso(payment.expireAt) : null,
    payerInformation: payment.payerInformation ?? null,
    state: {
      __typename: `PaymentInitiationRequest${capitalised(payment.status)}`,
      date: iso(payment.since),
      reason: payment.statusReason,
      paymentInitiationRequest: () => paymentNode(payment),
      amount: payer && toMoney(payment.amount),
      payer: payer && {
        __typename: "PaymentInitiationBankAccountPayer",
        accountName: payer.name,
        accountNumber: payer.accountNumber,
        accountType: "current",
        bankId: payer.bankId,
      },
    },
    paymentConfirmation: funds
      ? {
          __typename: `Payment${capitalised(funds.status)}`,
          [funds.status === "received" ? "received" : "date"]: iso(funds.since),
        }
      : null,
    refunds: () => refundsOf(payment).map(transferNode),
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
    paymentInitiationRequest: payment && paymentNode(payment),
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
    status: { ...status, [`disbursement${capitalised(disbursement.status)}Reason`]: disbursement.statusReason },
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
    createdAt: iso(transfer.created),
  };
}

/** The `data` of a payment's event in the flat envelope. Assumed: the guides show it for cards only. */
export function paymentResource(payment: Payment): View {
  const { id, amount, externalReference, paymentConfirmation } = paymentNode(payment);
  return { id, amount, externalReference, paymentConfirmation, status: payment.status.toUpperCase() };
}
