import { KIND_FREQUENCIES } from "@/lib/mandates/rules";
import { DEBICHECK_BANKS, DOCUMENT_TYPES, type MandateKind, type Payer, type Terms } from "@/lib/mandates/types";
import { PLAN_FREQUENCIES, PLAN_MODELS, TRIAL_UNITS, type Trial } from "@/lib/plans/types";
import type { CardCharge } from "@/lib/providers/stitch/cards";
import type { ConsentRequest } from "@/lib/providers/stitch/consents-input";
import type { Holder } from "@/lib/verifications/types";

// Made-up requests, which are never sent. Between them they use each field and each choice, and also leave out all
// that may be left out, since Stitch may insist on it.

export const ID = "id";
export const WHEN = new Date(0);
export const CHARGE = { nonce: "nonce", amount: 100, reference: "reference", payerReference: "reference" };
export const ACCOUNT = { name: "name", bank: "absa", accountNumber: "0" } as const;
export const PAYER = { id: ID, name: "name", email: "payer@example.com", phone: "+27000000000" };
export const BARE_PAYER = { ...PAYER, email: null, phone: null };

const CARD = { encryptedPan: "pan", encryptedSecurityCode: "code", expiryMonth: 1, expiryYear: 30 };

export const CARD_CHARGES: CardCharge[] = [
  { ...CHARGE, payer: { id: ID }, card: CARD },
  {
    ...CHARGE,
    payer: PAYER,
    card: { ...CARD, cardHolderName: "name", bin: "0", last4: "0", fingerprint: "fingerprint" },
    save: true,
    agreement: { reference: "reference", source: "payer" },
    hold: { voidAt: WHEN },
    metadata: { name: "value" },
  },
  { ...CHARGE, payer: PAYER, token: "token", requireSecure3d: true, hold: { voidAt: null } },
  { ...CHARGE, payer: PAYER, token: "token", agreement: { reference: "reference", source: "merchant" } },
];

const DAY = "2030-01-01";

export const BARE_TERMS: Terms = {
  valueType: "usage",
  amount: null,
  maximum: 100,
  schedule: { frequency: "monthly", day: 1, start: DAY },
  first: null,
  adjustment: null,
  tracking: false,
  description: null,
};

export const FULL_TERMS = (["quarterly", "biannually", "annually", "repo"] as const).map(
  (frequency, index): Terms => ({
    valueType: index % 2 === 0 ? "fixed" : "variable",
    amount: 200,
    maximum: 300,
    schedule: { frequency: "monthly", day: 2, start: DAY },
    first: { amount: 100, day: DAY },
    adjustment: { frequency, amount: 100, rate: "1" },
    tracking: true,
    description: "description",
  }),
);

const FULL_PAYERS: Payer[] = [
  ...DOCUMENT_TYPES.map((type) => ({ ...PAYER, document: { type, country: "ZA", number: "0" } })),
  ...DEBICHECK_BANKS.map((bank) => ({ ...PAYER, bank, accountType: "current" as const, accountNumber: "0" })),
  { ...PAYER, bank: "absa", accountType: "savings", accountNumber: "0" },
];

export function consentRequests(kind: MandateKind): ConsentRequest[] {
  const bare = { ...CHARGE, kind, customerId: ID, terms: BARE_TERMS, payer: { name: "name" } };
  const schedules = KIND_FREQUENCIES[kind].map((frequency) => ({ frequency, day: 1, start: DAY }));
  // Only DebiCheck and Capitec Pay ask who the payer is.
  const payers = kind === "card" ? [PAYER] : FULL_PAYERS;
  return [
    ...schedules.map((schedule) => ({ ...bare, terms: { ...BARE_TERMS, schedule } })),
    ...FULL_TERMS.map((terms) => ({ ...bare, terms })),
    ...payers.map((payer) => ({ ...bare, payer })),
  ];
}

export const TRIALS: (Trial | null)[] = [
  null,
  ...TRIAL_UNITS.flatMap((unit) => [null, 100].map((discount) => ({ discount, length: 1, unit }))),
];

export const PRICES = PLAN_MODELS.flatMap((model) => PLAN_FREQUENCIES.map((frequency) => ({ model, frequency })));

export const HOLDERS: Holder[] = [
  { kind: "id", number: "0", country: "ZA" },
  { kind: "passport", number: "0", country: "ZA", familyName: "name", initials: "N" },
  { kind: "business", number: "0" },
  { kind: "business", number: "0", businessName: "name" },
];
