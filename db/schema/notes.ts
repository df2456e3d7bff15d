import { foreignKey, index, pgTable, text } from "drizzle-orm/pg-core";
import { ownedColumns } from "../columns";
import { organizations } from "./organizations";

/** What a member wrote about a record. Unlike an event it can be removed, so its text is kept nowhere else. */
export const notes = pgTable(
  "notes",
  {
    ...ownedColumns(),
    subjectId: text().notNull(),
    text: text().notNull(),
    authorId: text().notNull(),
    authorName: text().notNull(),
  },
  (t) => [
    foreignKey({ columns: [t.organizationId], foreignColumns: [organizations.id] }),
    index("notes_subject_idx").on(t.subjectId, t.createdAt),
  ],
);

export type Note = typeof notes.$inferSelect;
