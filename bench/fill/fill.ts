import type postgres from "postgres";
import { postingRows, settlementPostingRows, termRows, totalRows } from "./derived";
import { type Books, customerRows, eventRows, paymentRows, refundRows, settlementRows } from "./rows";

export const FILLED_TABLES = ["customers", "payments", "refunds", "events", "postings", "search_terms"];

/** Runs statements two at a time. */
export async function runAll(sql: postgres.Sql, statements: string[]): Promise<void> {
  const queue = [...statements];
  const lane = async () => {
    for (let next = queue.shift(); next; next = queue.shift()) await sql.unsafe(next);
  };
  await Promise.all([lane(), lane()]);
}

/** Gives a connection its past. It needs a superuser, since it goes round the triggers, and works once a database. */
export async function fill(sql: postgres.Sql, books: Books): Promise<void> {
  const untriggered = (statements: string[]) =>
    runAll(
      sql,
      statements.map((statement) => `set local session_replication_role = replica; ${statement}`),
    );
  await untriggered([paymentRows(books), customerRows(books)]);
  await runAll(sql, ["vacuum analyze payments", "vacuum analyze customers"]);
  await untriggered([refundRows(books)]);
  await untriggered([eventRows(books, "payment"), ...termRows(books), postingRows(books), eventRows(books, "refund")]);
  // With the trigger that adds the days up by month.
  await runAll(sql, totalRows(books));
}

/** These few go through the triggers, so the indexes must be in place. */
export async function settle(sql: postgres.Sql, books: Books): Promise<void> {
  await sql.unsafe(settlementRows(books));
  await sql.unsafe(settlementPostingRows(books));
}
