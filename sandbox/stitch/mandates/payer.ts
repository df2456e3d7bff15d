import { badInput } from "../refusal";

type Document = { country: string; number: string };

export interface PayerInput {
  payerId?: string;
  fullName?: string;
  email?: string;
  mobileNumber?: string;
  bankAccountNumber?: string;
  identifyingDocument?: { identityDocument?: Document; passport?: Document; temporaryResidenceId?: Document };
}

export function checkDocument({ identifyingDocument: document }: PayerInput): void {
  if (!document) return;
  if (Object.keys(document).length !== 1) throw badInput("identifyingDocument takes exactly one document.");
  const identity = document.identityDocument;
  if (identity && (identity.country !== "ZA" || !isIdentityNumber(identity.number))) {
    throw badInput("identityDocument must be a valid South African identity number.");
  }
}

/** Thirteen digits, the last of them a Luhn check. */
function isIdentityNumber(text: string): boolean {
  const weighted = [...text].map((digit, index) => Number(digit) * (1 + (index % 2)));
  return /^\d{13}$/.test(text) && weighted.reduce((sum, value) => sum + (value > 9 ? value - 9 : value), 0) % 10 === 0;
}
