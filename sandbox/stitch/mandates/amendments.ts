import { now, SECOND } from "../../clock";
import type { Client } from "../books";
import {
  type Amendment,
  type Consent,
  consents,
  type DebicheckCollection,
  type DebicheckConsent,
  type DebicheckCustomer,
  type DebicheckTerms,
  debits,
} from "../consents";
import { badInput, Refusal, requireLength } from "../refusal";
import { announceConsent } from "./announce";
import {
  type CollectionInput,
  checkCollection,
  checkContractReference,
  checkCustomer,
  checkFirstDate,
  readCollection,
} from "./debicheck";
import { ownConsent, requireStatus } from "./requests";

const NOTICE_TAKES = SECOND / 2;

export interface AmendmentInput {
  consentRequestId: string;
  reason: string;
  nonce: string;
  debicheck?: {
    contractReference?: string;
    collection?: CollectionInput & { trackingIndicator?: boolean };
    customer?: DebicheckCustomer & { debtorBranchCode?: string };
  };
}

export function amendConsent(client: Client, input: AmendmentInput): Consent {
  const consent = ownConsent(client, input.consentRequestId);
  if (consent.method !== "debicheck" || !input.debicheck) throw badInput("Only a DebiCheck mandate can be amended.");
  requireLength("nonce", input.nonce, 4096);
  if (consent.amendmentNonces.includes(input.nonce))
    throw new Refusal("NONCE_DUPLICATE", "This nonce was used before.");
  requireLength("reason", input.reason, 4096);
  requireStatus(consent, "granted");
  if (isOpen(consent.amendment)) throw badInput("An earlier amendment is still under way.");

  const { terms } = consent;
  const { contractReference } = input.debicheck;
  const { trackingIndicator: accountTracking, ...collection } = input.debicheck.collection ?? {};
  const { debtorBranchCode, ...customer } = input.debicheck.customer ?? {};
  if (debtorBranchCode && debtorBranchCode !== terms.customer.branchCode) {
    throw badInput("A change of bank or branch code needs a new mandate.");
  }
  if (contractReference !== undefined && contractReference !== terms.contractReference) {
    if (debits.all().some((debit) => debit.consentId === consent.id && debit.status !== "failed")) {
      throw badInput("After a collection, a change of contractReference needs a new mandate.");
    }
    checkContractReference(client, contractReference);
  }

  const changes = { contractReference, accountTracking, collection: readCollection(collection), customer };
  const next = amended(terms, changes);
  checkCustomer(next.customer);
  checkCollection(next.collection);
  const { firstCollectionDate } = next.collection;
  if (firstCollectionDate !== terms.collection.firstCollectionDate) checkFirstDate(firstCollectionDate);

  const status = needsAuthentication(terms.collection, next.collection) ? "PENDING" : "PROCESSING";
  return consents.update(consent, {
    amendment: { status, reason: input.reason, since: now(), changes },
    amendmentNonces: [...consent.amendmentNonces, input.nonce],
  });
}

function isOpen(amendment: Amendment | undefined): boolean {
  return amendment?.status === "PENDING" || amendment?.status === "PROCESSING";
}

function amended(terms: DebicheckTerms, changes: Amendment["changes"]): DebicheckTerms {
  const { adjustmentAmount, adjustmentRate, ...unadjusted } = terms.collection;
  // A new adjustment takes the old one's place, whichever kind each is.
  const replaces = "adjustmentAmount" in changes.collection || "adjustmentRate" in changes.collection;
  return {
    contractReference: changes.contractReference ?? terms.contractReference,
    accountTracking: changes.accountTracking ?? terms.accountTracking,
    collection: { ...(replaces ? unadjusted : terms.collection), ...changes.collection },
    customer: { ...terms.customer, ...changes.customer },
  };
}

/** Where the mandate allows adjustment, a new maximum and the agreed step in the instalment need only notice. */
function needsAuthentication(before: DebicheckCollection, after: DebicheckCollection): boolean {
  const { instalmentAmount: old = 0, adjustmentAmount, adjustmentRate = 0 } = before;
  const agreed = old + (adjustmentAmount ?? Math.round((old * adjustmentRate) / 100));
  const byNotice =
    before.amountAdjustmentFrequency === "never"
      ? []
      : ["maximumCollectionAmount", after.instalmentAmount === agreed && "instalmentAmount"];
  const names = Object.keys(after) as (keyof DebicheckCollection)[];
  return names.some((name) => before[name] !== after[name] && !byNotice.includes(name));
}

export function endAmendment(consent: DebicheckConsent, amendment: Amendment, status: "SUCCESS" | "FAILED"): void {
  const terms = status === "SUCCESS" ? amended(consent.terms, amendment.changes) : consent.terms;
  announceConsent(consents.update(consent, { terms, amendment: { ...amendment, status, since: now() } }));
}

export function advanceAmendments(): void {
  for (const consent of consents.all()) {
    if (consent.method !== "debicheck" || !consent.amendment || !isOpen(consent.amendment)) continue;
    const { amendment } = consent;
    if (consent.status === "revoked") endAmendment(consent, amendment, "FAILED");
    else if (amendment.status === "PROCESSING" && now() - amendment.since >= NOTICE_TAKES) {
      endAmendment(consent, amendment, "SUCCESS");
    }
  }
}
