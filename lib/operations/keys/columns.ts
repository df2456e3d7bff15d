import { type SQL, sql } from "drizzle-orm";
import { toSnakeCase } from "drizzle-orm/casing";
import { getTableConfig, type PgColumn, type PgTable } from "drizzle-orm/pg-core";
import { apiAnswers } from "@/db/schema/api-answers";
import { batchFiles, batchRows } from "@/db/schema/batches";
import { cards, cardTries } from "@/db/schema/cards";
import { connections } from "@/db/schema/connections";
import { endpoints } from "@/db/schema/endpoints";
import { importFiles } from "@/db/schema/file-imports";
import { grants, revocations } from "@/db/schema/grants";
import { idempotencyKeys } from "@/db/schema/idempotency";
import { invoices } from "@/db/schema/invoices";
import { linkAttempts, linkedAccounts, linkRequests } from "@/db/schema/linked-accounts";
import { mandates } from "@/db/schema/mandates";
import { messages } from "@/db/schema/messages";
import { signingKeys } from "@/db/schema/oauth";
import { payments } from "@/db/schema/payments";
import { beneficiaries, payouts } from "@/db/schema/payouts";
import { accountLinks } from "@/db/schema/portal";
import { runFiles, runs, sftpAccounts } from "@/db/schema/runs";
import { debitOrderFiles, debitOrders, softyClients } from "@/db/schema/softycomp";
import { subscriptions } from "@/db/schema/subscriptions";
import { terminalAccounts } from "@/db/schema/terminals";
import { destinations, vaultCharges } from "@/db/schema/vault";
import { verifications } from "@/db/schema/verifications";
import { webhooks } from "@/db/schema/webhooks";

export interface SealedColumn {
  /** As SQL spells it: `table.column`. */
  name: string;
  table: PgTable;
  column: PgColumn;
  primaryKey: PgColumn[];
  /** A value's place, as an array of two texts. */
  place: SQL<[string, string]>;
}

/** `field` and `row` are the place that the feature gives to `seal`. */
function sealed<Name extends `sealed${string}`>(
  table: PgTable & Record<NoInfer<Name>, PgColumn>,
  property: Name,
  field: string | SQL = property,
  row?: PgColumn,
): SealedColumn {
  const { name, columns, primaryKeys } = getTableConfig(table);
  const composite = primaryKeys[0]?.columns.flatMap((part) => columns.filter((column) => column.name === part.name));
  const primaryKey = composite ?? columns.filter(({ primary }) => primary);
  const fields: Record<Name, PgColumn> = table;
  return {
    name: `${name}.${toSnakeCase(property)}`,
    table,
    column: fields[property],
    primaryKey,
    place: sql`array[${row ?? primaryKey[0]}, ${field}]::text[]`,
  };
}

/** Every column that holds sealed values. A rotation reseals these and nothing else. */
export const SEALED_COLUMNS: SealedColumn[] = [
  sealed(accountLinks, "sealedLinkToken"),
  sealed(apiAnswers, "sealedAnswer", "answer", apiAnswers.id),
  sealed(apiAnswers, "sealedFingerprint", "fingerprint", apiAnswers.id),
  sealed(batchFiles, "sealedContent", "content"),
  sealed(batchRows, "sealedAccountNumber", sql`${batchRows.line} || '/accountNumber'`, batchRows.batchId),
  sealed(beneficiaries, "sealedAccountNumber", "accountNumber"),
  sealed(cards, "sealedFields", "cardFields", cards.nonce),
  sealed(cards, "sealedLinkToken"),
  sealed(cards, "sealedToken"),
  sealed(cardTries, "sealedFields", "cardFields"),
  sealed(connections, "sealedCredentials"),
  sealed(connections, "sealedPayee"),
  sealed(connections, "sealedWebhookSecret"),
  sealed(debitOrderFiles, "sealedContent", "file"),
  sealed(debitOrders, "sealedAccountNumber", "accountNumber"),
  sealed(debitOrders, "sealedRecord", "record"),
  sealed(debitOrders, "sealedSigningUrl"),
  sealed(destinations, "sealedRequest"),
  sealed(endpoints, "sealedOldSecret", "secret"),
  sealed(endpoints, "sealedSecret", "secret"),
  sealed(grants, "sealedAccessToken"),
  sealed(grants, "sealedRefreshToken"),
  sealed(revocations, "sealedTokens"),
  sealed(idempotencyKeys, "sealedRequest", "request", idempotencyKeys.objectId),
  sealed(importFiles, "sealedContent", "content"),
  sealed(invoices, "sealedLinkToken"),
  sealed(linkAttempts, "sealedChecks", "checks"),
  sealed(linkedAccounts, "sealedAccountNumber", "accountNumber"),
  sealed(linkedAccounts, "sealedStatement", "statement"),
  sealed(linkRequests, "sealedLinkToken"),
  sealed(mandates, "sealedLinkToken"),
  sealed(mandates, "sealedPayer", "payer"),
  sealed(messages, "sealedContent"),
  sealed(messages, "sealedLinkToken"),
  sealed(payments, "sealedLinkToken"),
  sealed(payouts, "sealedAccountNumber", "accountNumber"),
  sealed(runFiles, "sealedContent", "content"),
  sealed(runs, "sealedFile", "file"),
  sealed(sftpAccounts, "sealedSecret", "sftp"),
  sealed(signingKeys, "sealedPrivateKey"),
  sealed(softyClients, "sealedChanges", "changes"),
  sealed(softyClients, "sealedIdentity", "identity"),
  sealed(softyClients, "sealedRecord", "record"),
  sealed(subscriptions, "sealedLinkToken"),
  sealed(terminalAccounts, "sealedApiKey", "terminalApiKey"),
  sealed(vaultCharges, "sealedRequest"),
  sealed(vaultCharges, "sealedToken"),
  sealed(verifications, "sealedAccountNumber", "accountNumber"),
  sealed(verifications, "sealedHolder", "holder"),
  sealed(webhooks, "sealedBody", "body"),
];

/** The id of a value's key, read without fetching the rest of a large value. */
export function keyIdOf(value: PgColumn | SQL): SQL<string> {
  return sql`split_part(left(${value}, 33), '.', 1)`;
}
