import { sql } from "drizzle-orm";
import { check, foreignKey, index, type PgColumn, text, unique } from "drizzle-orm/pg-core";
import { STATUSES, type Status } from "@/lib/base/types/movements";
import { cents, instant, oneOf, ownedColumns } from "./columns";
import { connections } from "./schema/connections";

/** Columns of every movement of money whose status follows a provider's. */
export const trackedColumns = () => ({
  ...ownedColumns(),
  connectionId: text().notNull(),
  amount: cents().notNull(),
  currency: text().notNull(),
  reference: text().notNull(),
  status: text().$type<Status>().notNull(),
  statusReason: text(),
  /** The provider's own words, for reasons that Paydesk has none for. */
  statusDetail: text(),
  statusAt: instant().notNull(),
  nonce: text(),
  providerId: text(),
  nextPollAt: instant(),
});

type Columns<Name extends string> = Record<Name, PgColumn>;

/** Ties a row to a connection of the same organization and mode. */
export function connectionKey(name: string, t: Columns<"organizationId" | "mode" | "connectionId">) {
  return foreignKey({
    name: `${name}_connection_fk`,
    columns: [t.organizationId, t.mode, t.connectionId],
    foreignColumns: [connections.organizationId, connections.mode, connections.id],
  });
}

export function trackedConstraints(name: string, t: Columns<keyof ReturnType<typeof trackedColumns>>) {
  return [
    oneOf(t.status, STATUSES),
    connectionKey(name, t),
    unique(`${name}_nonce_key`).on(t.nonce, t.connectionId),
    unique(`${name}_provider_id_key`).on(t.providerId, t.connectionId),
    check(`${name}_amount_positive`, sql`${t.amount} > 0`),
    index(`${name}_list_idx`).on(t.organizationId, t.mode, t.createdAt, t.id),
    index(`${name}_status_idx`).on(t.organizationId, t.mode, t.status, t.createdAt, t.id),
    index(`${name}_amount_idx`).on(t.organizationId, t.mode, t.amount, t.createdAt, t.id),
    index(`${name}_poll_idx`).on(t.nextPollAt).where(sql`${t.nextPollAt} is not null`),
  ];
}
