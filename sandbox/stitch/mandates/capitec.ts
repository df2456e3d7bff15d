import { dayOf, partsOf } from "../../calendar";
import { DAY, now } from "../../clock";
import { type CapitecConsent, transactions } from "../consents";
import { badInput, type MoneyInput, requireAccountNumber, requireAmount } from "../refusal";
import type { PayerInput } from "./payer";

type Terms = CapitecConsent["terms"];

export interface CapitecInput {
  enabled: boolean;
  paymentOptions: { fixed?: MoneyInput; variable?: { max: MoneyInput } };
  paymentSchedule: { start?: string; frequency: Terms["frequency"] };
  paymentDescription?: string;
}

/** The guide's values of `paymentDescription`. The reasons are the reference's, matched by name. */
export const SIMULATIONS = new Map<string | undefined, ["pending" | "failed", reason: string]>([
  ["timeout", ["pending", "capitecConsentRequestTimedOut"]],
  ["declined", ["pending", "capitecConsentRequestDeclined"]],
  ["maxTransactionLimitExceeded", ["failed", "capitecMaxTransactionLimitExceeded"]],
  ["clientTransactionLimitExceeded", ["pending", "capitecClientTransactionLimitExceeded"]],
  ["clientAppNotFound", ["pending", "capitecAppNotFound"]],
  ["clientDeactivated", ["pending", "capitecClientDeactivated"]],
  ["clientBlockedMerch", ["pending", "capitecClientBlockedMerchant"]],
  ["clientNotFound", ["pending", "capitecClientNotFound"]],
  ["duplicateConsent", ["failed", "capitecDuplicateConsent"]],
]);

export function capitecTerms(input: CapitecInput, payer: PayerInput): Terms {
  const { fixed, variable } = input.paymentOptions;
  const amount = fixed ?? variable?.max;
  if (!amount || (fixed && variable)) throw badInput("paymentOptions takes either fixed or variable.");
  const { start: date, frequency } = input.paymentSchedule;
  const start = date === undefined ? now() : Date.parse(date);
  if (Number.isNaN(start)) throw badInput("paymentSchedule.start must be a date.");
  checkIdentifiers(payer);
  const kind = fixed ? "fixed" : "variable";
  return { kind, amount: requireAmount(amount, kind), start, frequency, description: input.paymentDescription };
}

function checkIdentifiers({ identifyingDocument: document, mobileNumber, bankAccountNumber }: PayerInput): void {
  if (document && !document.identityDocument) {
    throw badInput("Capitec Pay does not support passports or temporary residence numbers.");
  }
  if (!document && !mobileNumber && !bankAccountNumber) {
    throw badInput("Capitec Pay needs an identity number, a mobile number or an account number.");
  }
  if (mobileNumber && !/^(0|\+?27)[1-9]\d{8}$/.test(mobileNumber))
    throw badInput("mobileNumber must be South African.");
  if (bankAccountNumber) requireAccountNumber(bankAccountNumber);
}

/** Why Capitec would turn down a charge now, if it would. */
export function capitecObjection({ id, terms, since: approved }: CapitecConsent, amount: number): string | undefined {
  if (terms.kind === "fixed" ? amount !== terms.amount : amount > terms.amount) return "capitecInvalidAmount";
  if (dayOf(now()) < dayOf(terms.start)) return "capitecPaymentBeforeFirstPaymentDate";

  const earlier = transactions
    .all()
    .filter((row) => row.consentId === id && !row.originalId && row.status !== "failure");
  if (terms.frequency === "ONCE_OFF" && terms.kind === "variable") {
    if (now() - Math.max(approved, terms.start) > DAY) return "capitecPaymentAfterLastPaymentDate";
    if (earlier.length >= 3) return "capitecPaymentAlreadyPaidForSelectedInterval";
    return earlier.reduce((sum, row) => sum + row.amount, amount) > terms.amount ? "capitecInvalidAmount" : undefined;
  }
  const paid = earlier.some((row) => intervalOf(row.created, terms) === intervalOf(now(), terms));
  return paid ? "capitecPaymentAlreadyPaidForSelectedInterval" : undefined;
}

/** Assumed: that intervals are the calendar's, with weeks from Monday. */
function intervalOf(time: number, { frequency }: Terms): string {
  if (frequency === "WEEKLY") return dayOf(time - (partsOf(time).weekday - 1) * DAY);
  return dayOf(time).slice(0, { ONCE_OFF: 0, YEARLY: 4, MONTHLY: 7, DAILY: 10 }[frequency]);
}
