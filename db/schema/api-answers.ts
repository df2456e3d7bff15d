import { index, pgTable, primaryKey, text } from "drizzle-orm/pg-core";
import { instant } from "../columns";
import { apiClients } from "./api-clients";

/** The first answer to each Idempotency-Key. */
export const apiAnswers = pgTable(
  "api_answers",
  {
    /** The request that first used the key. */
    id: text().notNull(),
    clientId: text()
      .notNull()
      .references(() => apiClients.id),
    key: text().notNull(),
    /** Sealed, since a bare hash of a short account number could be reversed. */
    sealedFingerprint: text().notNull(),
    sealedAnswer: text(),
    /** The id in the answer. Null for one that has none, or that was stored before this column. */
    objectId: text(),
    /** While there is no answer: until when the request that is working on it has the key to itself. */
    heldUntil: instant().notNull(),
    createdAt: instant().notNull(),
  },
  (t) => [primaryKey({ columns: [t.clientId, t.key] }), index("api_answers_object_idx").on(t.objectId, t.id)],
);
