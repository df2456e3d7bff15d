import { foreignKey, index, integer, pgTable, text } from "drizzle-orm/pg-core";
import { instant, ownedColumns } from "../columns";
import { organizations } from "./organizations";

/** The outbox. A message is written with the change that it tells of, and deleted once it is sent. */
export const emails = pgTable(
  "emails",
  {
    ...ownedColumns(),
    recipient: text().notNull(),
    subject: text().notNull(),
    body: text().notNull(),
    attempts: integer().notNull().default(0),
    dueAt: instant().notNull(),
  },
  (t) => [
    foreignKey({ columns: [t.organizationId], foreignColumns: [organizations.id] }),
    index("emails_due_idx").on(t.dueAt),
  ],
);
