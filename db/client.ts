import { drizzle, type PostgresJsDatabase } from "drizzle-orm/postgres-js";
import postgres from "postgres";
import { preparing } from "./prepared";

type Database = PostgresJsDatabase & { $client: postgres.Sql };
export type Transaction = Parameters<Parameters<Database["transaction"]>[0]>[0];
export type Executor = Database | Transaction;

// Next.js loads a module once per bundle; the pool must exist once per process.
const shared = globalThis as { paydeskPool?: postgres.Sql };
// Drizzle is slow to recognize the columns of another bundle's copy of it, so each bundle has its own on that pool.
let database: Database | undefined;

export function db(): Database {
  shared.paydeskPool ??= connect();
  if (database?.$client !== shared.paydeskPool) database = drizzle(shared.paydeskPool, { casing: "snake_case" });
  return database;
}

export async function closeDatabase(): Promise<void> {
  await shared.paydeskPool?.end({ timeout: 5 });
  shared.paydeskPool = undefined;
}

function connect(): postgres.Sql {
  const url = process.env.DATABASE_URL;
  if (!url) throw new Error("DATABASE_URL is not set.");
  // The driver's own wait grows to 20 seconds, during which a database that is back would go unused.
  const backoff = (failures: number) => Math.min(0.1 * failures, 1);
  return preparing(postgres(url, { max: 10, backoff, onnotice: () => {} }));
}
