import { boolean, integer, pgTable, text } from "drizzle-orm/pg-core";
import { instant } from "../columns";

/** The keys that have sealed values here. The keys themselves are never stored. */
export const sealingKeys = pgTable("sealing_keys", {
  id: text().primaryKey(),
  check: text().notNull(),
  /** The key with the highest turn seals. Zero for one that was found in use, and never chosen. */
  turn: integer().notNull(),
  /** Values may be sealed with it, so no process starts without it. */
  needed: boolean().notNull(),
});

/** The running processes, and which keys each can open. */
export const keyHolders = pgTable("key_holders", {
  id: text().primaryKey(),
  /** Shared by a command and its children. */
  runId: text().notNull(),
  name: text().notNull(),
  keyIds: text().array().notNull(),
  checks: text().array().notNull(),
  /** The check of the key that it seals with. */
  sealsWith: text().notNull(),
  /** By the database's clock, since machines' clocks differ. */
  seenAt: instant().notNull(),
  /** It has no default, so that a release which would move money without posting it cannot start. */
  postsToLedger: boolean().notNull(),
});

export type KeyRecord = typeof sealingKeys.$inferSelect;
export type KeyHolder = typeof keyHolders.$inferSelect;
