import { drizzle, type PostgresJsDatabase } from "drizzle-orm/postgres-js";
import postgres from "postgres";
import { preparing } from "./prepared";

export type Database = PostgresJsDatabase & { $client: postgres.Sql };
export type Transaction = Parameters<Parameters<Database["transaction"]>[0]>[0];
export type Executor = Database | Transaction;

// Next.js loads a module once per bundle; the pool must exist once per process.
const shared = globalThis as { paydeskDatabase?: Database };

export function db(): Database {
  shared.paydeskDatabase ??= connect();
  return shared.paydeskDatabase;
}

export async function closeDatabase(): Promise<void> {
  await shared.paydeskDatabase?.$client.end({ timeout: 5 });
  shared.paydeskDatabase = undefined;
}

function connect(): Database {
  const url = process.env.DATABASE_URL;
  if (!url) throw new Error("DATABASE_URL is not set.");
  // The driver's own wait grows to 20 seconds, during which a database that is back would go unused.
  const backoff = (failures: number) => Math.min(0.1 * failures, 1);
  return drizzle(preparing(postgres(url, { max: 10, backoff, onnotice: () => {} })), { casing: "snake_case" });
}
