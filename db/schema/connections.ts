import { foreignKey, pgTable, text, unique } from "drizzle-orm/pg-core";
import { cents, instant, ownedColumns } from "../columns";
import { organizations } from "./organizations";

export const connections = pgTable(
  "connections",
  {
    ...ownedColumns(),
    provider: text().$type<"stitch">().notNull(),
    name: text().notNull(),
    clientId: text().notNull(),
    sealedCredentials: text().notNull(),
    /** Where customers' payments go. */
    sealedPayee: text().notNull(),
    webhookUrl: text(),
    sealedWebhookSecret: text(),
    floatBalance: cents(),
    floatCheckedAt: instant(),
    floatDueAt: instant(),
  },
  (t) => [
    foreignKey({ columns: [t.organizationId], foreignColumns: [organizations.id] }),
    unique("connections_owner_key").on(t.organizationId, t.mode, t.id),
    unique("connections_client_key").on(t.organizationId, t.provider, t.clientId),
  ],
);

export type Connection = typeof connections.$inferSelect;
