import { index, pgTable, primaryKey, text } from "drizzle-orm/pg-core";
import { instant } from "../columns";
import { organizations } from "./organizations";

export const idempotencyKeys = pgTable(
  "idempotency_keys",
  {
    organizationId: text()
      .notNull()
      .references(() => organizations.id),
    actorId: text().notNull(),
    key: text().notNull(),
    sealedRequest: text().notNull(),
    objectId: text().notNull(),
    createdAt: instant().notNull(),
  },
  (t) => [
    primaryKey({ columns: [t.organizationId, t.actorId, t.key] }),
    index("idempotency_keys_object_idx").on(t.objectId),
  ],
);
