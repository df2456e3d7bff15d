import { sql } from "drizzle-orm";
import { index, type PgColumn, text, unique } from "drizzle-orm/pg-core";
import { AGREEMENT_STATUSES, type AgreementStatus } from "@/lib/base/types/agreements";
import { instant, linkColumns, oneOf, ownedColumns, shopColumns } from "./columns";
import { customerKey } from "./schema/customers";
import { connectionKey } from "./tracked";

/** Columns of every agreement: a mandate or a subscription. */
export const agreedColumns = () => ({
  ...ownedColumns(),
  connectionId: text().notNull(),
  customerId: text().notNull(),
  reference: text().notNull(),
  status: text().$type<AgreementStatus>().notNull(),
  statusReason: text(),
  statusDetail: text(),
  statusAt: instant().notNull(),
  /** When it first became active. */
  activeAt: instant(),
  nonce: text().notNull(),
  providerId: text(),
  providerUrl: text(),
  ...linkColumns(),
  ...shopColumns(),
  nextPollAt: instant(),
  /** The one that ends once this is granted. */
  replacesId: text(),
});

export function agreedConstraints(name: string, t: Record<keyof ReturnType<typeof agreedColumns>, PgColumn>) {
  return [
    oneOf(t.status, AGREEMENT_STATUSES),
    connectionKey(name, t),
    customerKey(name, t),
    unique(`${name}_connection_key`).on(t.organizationId, t.connectionId, t.id),
    unique(`${name}_nonce_key`).on(t.nonce, t.connectionId),
    unique(`${name}_provider_id_key`).on(t.providerId, t.connectionId),
    index(`${name}_list_idx`).on(t.organizationId, t.mode, t.createdAt, t.id),
    index(`${name}_status_idx`).on(t.organizationId, t.mode, t.status, t.createdAt, t.id),
    index(`${name}_customer_idx`).on(t.customerId),
    index(`${name}_poll_idx`).on(t.nextPollAt).where(sql`${t.nextPollAt} is not null`),
  ];
}
