import { and, inArray, or, sql } from "drizzle-orm";
import { batches, batchRows } from "@/db/schema/batches";
import { cards, cardTries } from "@/db/schema/cards";
import { customers, formerDetails, mergedCustomers } from "@/db/schema/customers";
import { deposits } from "@/db/schema/deposits";
import { grants } from "@/db/schema/grants";
import { allocations, creditNotes, invoices, tenders } from "@/db/schema/invoices";
import { linkAttempts, linkedAccounts, linkRequests } from "@/db/schema/linked-accounts";
import { mandates } from "@/db/schema/mandates";
import { notes } from "@/db/schema/notes";
import { payments } from "@/db/schema/payments";
import { payouts } from "@/db/schema/payouts";
import { accountCodes, accountLinks } from "@/db/schema/portal";
import { refunds } from "@/db/schema/refunds";
import { runLines } from "@/db/schema/runs";
import { debitOrderFiles, debitOrders, softyClients } from "@/db/schema/softycomp";
import { bankLines } from "@/db/schema/statements";
import { subscriptions, usageReports } from "@/db/schema/subscriptions";
import { taxDocuments } from "@/db/schema/tax-documents";
import { vaultCharges } from "@/db/schema/vault";
import { now } from "@/lib/base/clock";
import { unseal } from "@/lib/base/crypto/seal";
import type { Terms } from "@/lib/base/types/mandates";
import { openPayer } from "@/lib/billing/mandates/payer";
import { sealToken } from "@/lib/movements/rails/vault/secrets";
import { sealAccount } from "@/lib/parties/beneficiaries/account";
import { ownedBy } from "@/lib/platform/access/owned";
import { externalDigest } from "@/lib/platform/erasures/digest";
import { ERASED } from "@/lib/platform/erasures/text";
import { type Holding, holding } from "./holding";
import type { Person } from "./person";
import { ERASED_NAME } from "./words";

/** A shop may put anything in these, such as an email address. */
const NO_SHOP = { returnUrl: null, metadata: null };

/** The records themselves. Triggers carry their changes to the search index, and postings hold nothing of a person's. */
export const RECORDS: Holding[] = [
  holding(customers, {
    where: (person) => person.owns(customers.id),
    erase: (row) => ({
      name: ERASED_NAME,
      email: null,
      phone: null,
      reference: null,
      address: null,
      vatNumber: null,
      metadata: null,
      externalId: null,
      externalDigest: row.externalId && externalDigest(row, row.externalId),
      erasedAt: now(),
    }),
  }),
  holding(mergedCustomers, {
    where: (person) => person.owns(mergedCustomers.id),
    erase: { externalId: null, reference: null },
  }),
  holding(formerDetails, { where: (person) => person.owns(formerDetails.customerId), erase: "delete" }),
  holding(accountCodes, { where: (person) => person.owns(accountCodes.linkId), erase: "delete" }),
  holding(accountLinks, { where: (person) => person.owns(accountLinks.customerId), erase: "delete" }),
  holding(notes, { where: (person) => person.owns(notes.subjectId), erase: "delete" }),

  holding(payments, {
    where: (person) => person.owns(payments.id),
    erase: (row, { scrub }) => ({
      reference: scrub(row.reference),
      payerReference: scrub(row.payerReference),
      description: null,
      payerLast4: null,
      cardName: null,
      statusDetail: null,
      providerUrl: null,
      ...NO_SHOP,
    }),
  }),
  holding(invoices, {
    where: (person) => person.owns(invoices.id),
    erase: ({ id, reference, lines }, { scrub }) => ({
      reference: scrub(reference) === reference ? reference : id,
      description: null,
      lines: lines.map((line) => ({ ...line, description: ERASED })),
      metadata: null,
      linkHash: null,
      sealedLinkToken: null,
    }),
  }),
  holding(creditNotes, { where: (person) => person.owns(creditNotes.invoiceId), erase: { reason: ERASED } }),
  holding(taxDocuments, {
    where: (person) => person.owns(taxDocuments.invoiceId),
    erase: ({ particulars: { supplier, description } }) => ({
      particulars: {
        supplier,
        recipient: { name: ERASED_NAME, address: null, vatNumber: null },
        description: description && ERASED,
      },
    }),
  }),
  holding(tenders, { where: (person) => person.owns(tenders.customerId), erase: () => null }),
  holding(allocations, {
    where: (person) => person.owns(allocations.invoiceId),
    key: ["tenderId", "invoiceId"],
    erase: () => null,
  }),
  holding(refunds, {
    where: (person) => person.owns(refunds.id),
    erase: (row, { scrub }) => ({ reference: scrub(row.reference), statusDetail: null }),
  }),
  holding(payouts, {
    where: (person) => person.owns(payouts.id),
    open: openNumber,
    erase: (row, { scrub }) => ({
      ...noAccount(row),
      reference: scrub(row.reference),
      statusDetail: null,
      warnings: [],
    }),
  }),
  holding(deposits, {
    where: (person) => person.owns(deposits.id),
    erase: (row, { scrub }) => ({ reference: scrub(row.reference) }),
  }),
  holding(bankLines, {
    where: (person) => person.owns(bankLines.id),
    erase: ({ matchId, description, explanation }, { scrub }) => ({
      // Banks cut names short, beyond recognition. A matched line has its match to say what it is.
      description: matchId ? ERASED : scrub(description),
      explanation: explanation && scrub(explanation),
    }),
  }),
  holding(batchRows, {
    where: (person, tx) =>
      and(
        inArray(
          batchRows.batchId,
          tx.select({ id: batches.id }).from(batches).where(ownedBy(batches, person.customer)),
        ),
        or(person.owns(batchRows.paymentId), person.owns(batchRows.movementId)),
      ),
    key: ["batchId", "line"],
    erase: (row, { scrub }) => ({
      name: scrub(row.name),
      reference: scrub(row.reference),
      errors: row.errors.map(scrub),
      warnings: row.warnings.map(scrub),
    }),
  }),
  holding(runLines, {
    where: (person) => person.owns(runLines.paymentId),
    key: ["runId", "line"],
    erase: (row, { scrub }) => ({ contractReference: scrub(row.contractReference) }),
  }),

  holding(linkedAccounts, {
    where: (person) => person.owns(linkedAccounts.id),
    open: (row) => ({ ...openNumber(row), statement: openJson(row.id, "statement", row.sealedStatement) }),
    erase: (row) => ({
      ...noAccount(row),
      status: "unlinked" as const,
      product: null,
      sealedStatement: null,
      statementAt: null,
      loginNeededAt: null,
    }),
  }),
  holding(linkRequests, {
    where: (person) => person.owns(linkRequests.id),
    erase: (row) => ({
      ...NO_SHOP,
      ...(row.state === "open" && { state: "cancelled" as const, stateAt: now(), dueAt: null }),
    }),
  }),
  holding(linkAttempts, { where: (person) => person.owns(linkAttempts.requestId), erase: "delete" }),
  // `eraseCustomer` destroys their tokens, through the one function that may.
  holding(grants, { where: (person) => person.owns(grants.subjectId), erase: () => null }),

  holding(mandates, {
    where: (person) => person.owns(mandates.id),
    open: (row) => ({ payer: row.sealedPayer && openPayer(row) }),
    erase: (row, person) => ({
      ...agreement(row, person),
      payerLast4: null,
      sealedPayer: null,
      details: { rms: row.details.rms },
      terms: undescribed(row.terms),
      amendment: row.amendment && {
        ...row.amendment,
        from: undescribed(row.amendment.from),
        to: undescribed(row.amendment.to),
      },
      // Should the customer's approval still arrive, nothing is collected and it is revoked.
      ...(!row.activeAt && { revokingAt: row.revokingAt ?? now(), revokeReason: row.revokeReason ?? "GENERAL" }),
    }),
  }),
  holding(subscriptions, { where: (person) => person.owns(subscriptions.id), erase: agreement }),
  holding(usageReports, { where: (person) => person.owns(usageReports.id), erase: { note: null } }),

  holding(cards, {
    where: (person) => person.owns(cards.id),
    erase: {
      status: "deleted",
      name: null,
      sealedToken: null,
      expiryMonth: null,
      expiryYear: null,
      sealedFields: null,
      providerUrl: null,
      watchAt: null,
      ...NO_SHOP,
    },
  }),
  holding(cardTries, { where: (person) => person.owns(cardTries.paymentId), erase: { sealedFields: null } }),
  holding(vaultCharges, {
    where: (person) => person.owns(vaultCharges.id),
    erase: ({ id, finding }, { scrub }) => ({
      sealedToken: sealToken(id, ""),
      tokenDigest: id,
      tokenEnd: "",
      finding: finding && { ...finding, because: scrub(finding.because), said: {} },
    }),
  }),

  holding(softyClients, {
    where: (person) => person.owns(softyClients.id),
    open: ({ id, sealedIdentity, sealedRecord, sealedChanges }) => ({
      identity: sealedIdentity && unseal([id, "identity"], sealedIdentity),
      record: openJson(id, "record", sealedRecord),
      changes: openJson(id, "changes", sealedChanges),
    }),
    erase: ({ fields: { typeId } }) => ({
      fields: { typeId, contractCode: "", initials: "", surname: "", email: "", cellphone: "" },
      sealedIdentity: null,
      sealedRecord: null,
      sealedChanges: null,
      refusal: sql`case when ${softyClients.refusal} is not null then ${ERASED} end`,
      historyDueAt: null,
    }),
  }),
  holding(debitOrders, {
    where: (person) => person.owns(debitOrders.id),
    open: (row) => ({ ...openNumber(row), record: openJson(row.id, "record", row.sealedRecord) }),
    erase: (row, { scrub }) => ({
      reference: scrub(row.reference),
      terms: { ...row.terms, accountName: null, branchCode: null },
      sealedAccountNumber: null,
      sealedRecord: null,
      last4: null,
      fileName: null,
      sealedSigningUrl: null,
      metadata: null,
      refusal: row.refusal && ERASED,
      historyDueAt: null,
    }),
  }),
  holding(debitOrderFiles, {
    where: (person) => person.owns(debitOrderFiles.id),
    open: ({ id, sealedContent }) => ({ base64: unseal([id, "file"], sealedContent) }),
    erase: "delete",
  }),
];

function agreement({ id, reference }: { id: string; reference: string }, { scrub }: Person) {
  // A reference is unique, and two scrubbed ones could be the same.
  return {
    reference: scrub(reference) === reference ? reference : id,
    statusDetail: null,
    providerUrl: null,
    ...NO_SHOP,
  };
}

/** The number is still a sealed value, of nothing, so that whatever opens the column can. */
function noAccount({ id, bank }: { id: string; bank: string }) {
  return sealAccount(id, { name: ERASED_NAME, bank, accountNumber: "" });
}

function undescribed(terms: Terms): Terms {
  return { ...terms, description: null };
}

function openNumber({ id, sealedAccountNumber: sealed }: { id: string; sealedAccountNumber: string | null }): object {
  return { accountNumber: sealed ? unseal([id, "accountNumber"], sealed) : null };
}

function openJson(id: string, field: string, sealed: string | null): unknown {
  return sealed && JSON.parse(unseal([id, field], sealed));
}
