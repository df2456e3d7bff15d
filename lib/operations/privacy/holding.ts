import { and, eq, getTableColumns, getTableName, gt, type SQL } from "drizzle-orm";
import type { PgColumn, PgTable, PgUpdateSetSource } from "drizzle-orm/pg-core";
import type { Transaction } from "@/db/client";
import { isOneOf, type Person } from "./person";

/** One table that can hold something of a customer's. Export and erasure both go by the list of these. */
export interface Holding {
  name: string;
  read(tx: Transaction, person: Person): Promise<object[]>;
  erase(tx: Transaction, person: Person): Promise<void>;
}

interface Rules<Table extends PgTable, Row = Table["$inferSelect"]> {
  where(person: Person, tx: Transaction): SQL | undefined | Promise<SQL | undefined>;
  /** False where a row can tell of other customers too. */
  exported?: false;
  /** What an export shows in place of the row's sealed columns. */
  open?(row: Row): object;
  /** A function gives one row's changes, or null for none. */
  erase: "delete" | PgUpdateSetSource<Table> | ((row: Row, person: Person) => PgUpdateSetSource<Table> | null);
  /** The columns that tell rows apart, unless that is `id`. */
  key?: (keyof Row & string)[];
}

/** These let someone act as the customer or the merchant, and say nothing of the customer. */
const SECRET = /^sealed|^nonce$|(hash|digest|(?<!return)url|fingerprint)$/i;

export function holding<Table extends PgTable>(table: Table, rules: Rules<Table>): Holding {
  const columns: Record<string, PgColumn> = getTableColumns(table);
  const select = (tx: Transaction, where: SQL | undefined): Promise<Table["$inferSelect"][]> =>
    tx
      .select()
      .from(table as PgTable)
      .where(where)
      .orderBy(...(columns.createdAt ? [columns.createdAt] : []));

  return {
    name: getTableName(table),
    async read(tx, person) {
      if (rules.exported === false) return [];
      return (await select(tx, await rules.where(person, tx))).map((row) => ({
        ...Object.fromEntries(Object.entries(row).filter(([name]) => !SECRET.test(name))),
        ...rules.open?.(row),
      }));
    },
    async erase(tx, person) {
      const { erase, key = ["id"] } = rules;
      const where = await rules.where(person, tx);
      if (erase === "delete") await tx.delete(table).where(where);
      else if (typeof erase !== "function") await tx.update(table).set(erase).where(where);
      else {
        for (const row of await select(tx, where)) {
          const changes = erase(row, person);
          const itself = and(...key.map((name) => eq(columns[name] as PgColumn, row[name])));
          if (changes) await tx.update(table).set(changes).where(itself);
        }
      }
    },
  };
}

const PAGE = 200;

/** The condition for rows that nothing ties to a customer but their content. They are read a page at a time. */
export async function searched<Table extends PgTable & { id: PgColumn }>(
  tx: Transaction,
  table: Table,
  among: SQL | undefined,
  isTheirs: (row: Table["$inferSelect"]) => boolean,
): Promise<SQL> {
  const hits: { id: string }[] = [];
  for (let after: string | undefined = ""; after !== undefined; ) {
    const page = (await tx
      .select()
      .from(table as PgTable)
      .where(and(among, gt(table.id, after)))
      .orderBy(table.id)
      .limit(PAGE)) as (Table["$inferSelect"] & { id: string })[];
    hits.push(...page.filter(isTheirs).map(({ id }) => ({ id })));
    after = page[PAGE - 1]?.id;
  }
  return isOneOf(table.id, hits);
}
