import { describeDay } from "../../calendar";
import { toRand } from "../../money";
import type { Fact } from "../../page";
import type { CapitecConsent, Consent, DebicheckCollection, DebicheckTerms } from "../consents";
import { capitalised } from "../views";

// A consent's terms in the words that a customer reads.

export const METHOD_NAMES = { debicheck: "DebiCheck mandate", capitecpay: "Capitec Pay", card: "Saved card" };

const WEEKDAYS = ["Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"];
const VALUE_TYPES = { fixed: "Fixed", variable: "Variable", usageBased: "By usage" };

export function termsOf(consent: Consent): Fact[] {
  if (consent.method === "card") return [["Cardholder", consent.payerName]];
  return consent.method === "debicheck" ? debicheckFacts(consent.terms) : capitecFacts(consent);
}

function debicheckFacts({ collection: terms, contractReference, customer, accountTracking }: DebicheckTerms): Fact[] {
  const { instalmentAmount, firstCollectionAmount, adjustmentAmount, adjustmentRate } = terms;
  const step = adjustmentAmount ? toRand(adjustmentAmount) : adjustmentRate && `${adjustmentRate}%`;
  const adjusted = terms.amountAdjustmentFrequency.replace("repo", "with the repo rate");
  return [
    ["Account holder", customer.fullName],
    ["Contract", contractReference],
    ["Amount type", VALUE_TYPES[terms.debitValueType]],
    ["Instalment", instalmentAmount && toRand(instalmentAmount)],
    ["At most", toRand(terms.maximumCollectionAmount)],
    ["Collected", describeSchedule(terms.collectionFrequency, terms.collectionDay)],
    [
      "First collection",
      firstCollectionAmount && `${toRand(firstCollectionAmount)} on ${describeDay(terms.firstCollectionDate ?? "")}`,
    ],
    ["Adjusted", capitalised(step && adjusted !== "never" ? `${adjusted}, by ${step}` : adjusted)],
    ["Account tracking", accountTracking ? "Up to 10 days" : "No"],
  ];
}

export function describeSchedule(frequency: DebicheckCollection["collectionFrequency"], day: number): string {
  const weekday = (length: number) => WEEKDAYS[(day - 1) % length];
  if (frequency === "weekly") return `Every ${weekday(7)}`;
  if (frequency === "fortnightly") return `Fortnightly, on the ${day > 7 ? "second" : "first"} ${weekday(7)}`;
  if (frequency !== "adHoc") return `${capitalised(frequency)}, on ${day === 99 ? "the last day" : `day ${day}`}`;
  if (day > 12) return `Monthly, on the ${day === 14 ? "second-last" : "last"} day`;
  return `Monthly, on the ${day > 6 ? "first" : "last"} ${weekday(6)}`;
}

function capitecFacts({ terms, payerName }: CapitecConsent): Fact[] {
  return [
    ["Account holder", payerName],
    ["For", terms.description],
    [terms.kind === "fixed" ? "Amount" : "At most", toRand(terms.amount)],
    ["Collected", capitalised(terms.frequency.toLowerCase().replace("_", "-"))],
    ["From", describeDay(terms.start)],
  ];
}
