import { foreignKey, index, pgTable, text, unique } from "drizzle-orm/pg-core";
import { DIRECTIONS, type Direction, MEANINGS, type Meaning } from "@/lib/base/types/explanations";
import { oneOf, ownedColumns } from "../columns";
import { connectionKey } from "../tracked";
import { organizations } from "./organizations";

/** Explains the bank lines that hold its words and go its way. */
export const lineRules = pgTable(
  "line_rules",
  {
    ...ownedColumns(),
    /** In lower case, and without punctuation. */
    words: text().notNull(),
    direction: text().$type<Direction>().notNull(),
    meaning: text().$type<Meaning>().notNull(),
    /** Whose float, where it books to one. */
    connectionId: text(),
  },
  (t) => [
    oneOf(t.direction, DIRECTIONS),
    oneOf(t.meaning, MEANINGS),
    foreignKey({ columns: [t.organizationId], foreignColumns: [organizations.id] }),
    connectionKey("line_rules", t).onDelete("cascade"),
    unique("line_rules_words_key").on(t.organizationId, t.mode, t.direction, t.words),
    index("line_rules_list_idx").on(t.organizationId, t.mode, t.createdAt, t.id),
  ],
);

export type LineRule = typeof lineRules.$inferSelect;
