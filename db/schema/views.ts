import { boolean, foreignKey, jsonb, pgTable, text, unique } from "drizzle-orm/pg-core";
import { ownedColumns } from "../columns";
import { organizations } from "./organizations";

/** A list's filters and columns, under a name. */
export const views = pgTable(
  "views",
  {
    ...ownedColumns(),
    path: text().notNull(),
    name: text().notNull(),
    query: jsonb().$type<Record<string, string>>().notNull(),
    shared: boolean().notNull(),
    authorId: text().notNull(),
    authorName: text().notNull(),
  },
  (t) => [
    foreignKey({ columns: [t.organizationId], foreignColumns: [organizations.id] }),
    unique("views_name_key").on(t.organizationId, t.mode, t.path, t.authorId, t.name),
  ],
);

export type View = typeof views.$inferSelect;
