import { z } from "zod";
import { now } from "../../clock";
import { config } from "../../config";
import { collection } from "../../journal";
import { seededRandom } from "../../random";
import type { BankAccount, Client } from "../books";
import { requireBeneficiary } from "../payments";
import { badInput, requireLength } from "../refusal";
import { type Link, links } from "./links";

export interface AuthorizationInput {
  beneficiary: { bankAccount?: (BankAccount & { reference: string }) | null };
  payer: {
    name: string;
    reference: string;
    email?: string | null;
    phoneNumber?: string | null;
    payerId?: string | null;
  };
}

interface AuthorizationRequest {
  id: string;
  clientId: string;
  payer: AuthorizationInput["payer"];
  beneficiaryReference: string;
  completed: boolean;
}

export const authorizationRequests = collection<AuthorizationRequest>("authorizationRequests");

/** Answers the URL of the request's hosted page. */
export function createAuthorizationRequest(client: Client, { beneficiary, payer }: AuthorizationInput): string {
  const account = beneficiary.bankAccount;
  if (!account) throw badInput("Give the beneficiary's bankAccount.");
  requireBeneficiary(account);
  // The guide gives these limits for a charge's references, which these stand in for.
  requireLength("beneficiary.bankAccount.reference", account.reference, 20);
  requireLength("payer.reference", payer.reference, 12);
  if (!payer.name.trim()) throw badInput("payer.name must not be empty.");
  if (!payer.email && !payer.phoneNumber) throw badInput("Give the payer's email or phoneNumber.");
  if (payer.email != null && !z.email().safeParse(payer.email).success) {
    throw badInput("payer.email is not an email address.");
  }

  const { id } = authorizationRequests.put({
    id: crypto.randomUUID(),
    clientId: client.id,
    payer,
    beneficiaryReference: account.reference,
    completed: false,
  });
  return `${config.url}/connect/authorization/${id}`;
}

export interface Consent {
  bankId: string;
  holder: string;
  /** Empty for the payer's usual account at that bank. */
  accountNumber: string;
  scopes: string[];
}

export function completeAuthorization(request: AuthorizationRequest, consent: Consent): Link {
  const { bankId, holder, scopes } = consent;
  const { payer } = authorizationRequests.update(request, { completed: true });
  const random = seededRandom(`${payer.payerId ?? payer.email ?? payer.phoneNumber} ${bankId}`);
  const accountNumber = consent.accountNumber || `62555${100_000 + Math.floor(random() * 900_000)}`;
  return links.put({
    id: crypto.randomUUID(),
    clientId: request.clientId,
    account: { name: "Sample cheque account", bankId, accountNumber },
    holder,
    scopes,
    payerReference: payer.reference,
    beneficiaryReference: request.beneficiaryReference,
    created: now(),
    used: now(),
    refreshes: 0,
    failWith: null,
    unavailable: null,
    // As Stitch's own test data has it.
    interaction: bankId === "capitec",
    reauthorize: false,
    revoked: false,
  });
}
