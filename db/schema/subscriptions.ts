import { pgTable } from "drizzle-orm/pg-core";
import { agreedColumns, agreedConstraints } from "../agreed";

export const subscriptions = pgTable("subscriptions", { ...agreedColumns() }, (t) =>
  agreedConstraints("subscriptions", t),
);

export type Subscription = typeof subscriptions.$inferSelect;
