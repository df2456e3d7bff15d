import type { Client, Payment } from "../books";
import { completePayment, failPayment, openPayment, type PaymentFields } from "../payments";
import { Refusal } from "../refusal";
import { hostedUrl } from "../views";
import type { Link } from "./links";

export interface InitiationInput extends Omit<PaymentFields, "payerReference" | "beneficiaryReference"> {
  payerReference?: string | null;
  beneficiaryReference?: string | null;
}

/** There is no nonce: every call charges. An initiation that ends in an error stays on the books. */
export function initiatePayment(client: Client, link: Link, input: InitiationInput): Payment {
  const references = {
    payerReference: input.payerReference ?? link.payerReference,
    beneficiaryReference: input.beneficiaryReference ?? link.beneficiaryReference,
  };
  const payment = openPayment(client, { ...input, ...references }, link.id);

  const reason = link.failWith;
  if (reason) {
    // The guide calls this one an error in marking the payment as complete, so the money has moved.
    if (reason === "payment_pending") completePayment(payment, link.account);
    else failPayment(payment, reason);
    throw new Refusal("PAYMENT_FAILED", `The payment failed: ${reason}.`, { reason });
  }
  if (link.interaction) {
    throw new Refusal("USER_INTERACTION_REQUIRED", "The user has to approve this payment.", {
      userInteractionUrl: hostedUrl(payment),
      id: payment.id,
    });
  }
  return completePayment(payment, link.account);
}
