import type postgres from "postgres";

type Client = postgres.Sql | postgres.TransactionSql;
type Work = (scoped: postgres.TransactionSql) => unknown;

/**
 * A client that keeps its statements prepared, which Drizzle does only for those that are given a name. A statement
 * that sorts is planned anew each time, since a list's best index depends on the values that it is filtered by.
 */
export function preparing<Of extends Client>(client: Of): Of {
  const { unsafe } = client;
  client.unsafe = ((text: string, values?: never[], options?: postgres.UnsafeQueryOptions) =>
    unsafe(text, values, { ...options, prepare: !text.includes("order by") })) as Client["unsafe"];

  // A transaction gets a client of its own.
  const name = "savepoint" in client ? "savepoint" : "begin";
  const nest = (client as unknown as Record<string, (...args: unknown[]) => unknown>)[name];
  const wrap = (arg: unknown) =>
    typeof arg === "function" ? (scoped: postgres.TransactionSql) => (arg as Work)(preparing(scoped)) : arg;
  return Object.assign(client, { [name]: (...args: unknown[]) => nest?.(...args.map(wrap)) });
}
