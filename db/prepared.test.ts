import { sql } from "drizzle-orm";
import { expect, test } from "vitest";
import { withStack } from "@/test/stack";
import { db } from "./client";

withStack({ worker: false });

test("statements stay prepared within transactions and savepoints, except those that sort", async () => {
  const kept = await db().transaction(async (tx) => {
    await tx.execute(sql`select ${"a"}::text as probe_outer`);
    await tx.transaction((inner) => inner.execute(sql`select ${"a"}::text as probe_inner`));
    await tx.execute(sql`select ${"a"}::text as probe_sorted order by 1`);
    return tx.execute(sql`select statement from pg_prepared_statements`);
  });
  expect(kept.flatMap(({ statement }) => statement.match(/probe_\w+/) ?? []).sort()).toEqual([
    "probe_inner",
    "probe_outer",
  ]);
});
