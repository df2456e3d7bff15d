import { appendFileSync, existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { config } from "./config";

// The sandbox's books: held in memory, and appended to a file before any answer goes out. All that
// changes in one synchronous step shares a line, so a kill keeps either the whole step or none of it.

interface Row {
  id: string;
}

type Change = [collection: string, id: string, row: Row | null];

const file = join(config.dataDir, "books.jsonl");
const tables = new Map<string, Map<string, Row>>();
let unwritten: Change[] = [];

function table(name: string): Map<string, Row> {
  const rows = tables.get(name) ?? new Map();
  tables.set(name, rows);
  return rows;
}

function apply([name, id, row]: Change): void {
  if (row) table(name).set(id, row);
  else table(name).delete(id);
}

function record(change: Change): void {
  apply(change);
  if (unwritten.push(change) > 1) return;
  queueMicrotask(() => {
    appendFileSync(file, `${JSON.stringify(unwritten)}\n`);
    unwritten = [];
  });
}

function load(): void {
  mkdirSync(config.dataDir, { recursive: true, mode: 0o700 });
  // Whatever follows the last line end was cut short by a kill.
  const lines = existsSync(file) ? readFileSync(file, "utf8").split("\n").slice(0, -1) : [];
  for (const line of lines) (JSON.parse(line) as Change[]).forEach(apply);

  const current = [...tables].flatMap(([name, rows]) =>
    [...rows].map(([id, row]) => `${JSON.stringify([[name, id, row]])}\n`),
  );
  writeFileSync(`${file}.new`, current.join(""), { mode: 0o600 });
  renameSync(`${file}.new`, file);
}

load();

interface Collection<Item extends Row> {
  get(id: string): Item | undefined;
  /** In the order in which they were first put. */
  all(): Item[];
  put(item: Item): Item;
  update(item: Item, changes: Partial<Item>): Item;
  delete(id: string): void;
}

export function collection<Item extends Row>(name: string): Collection<Item> {
  const rows = table(name) as Map<string, Item>;
  const put = (item: Item) => {
    record([name, item.id, item]);
    return item;
  };
  return {
    get: (id) => rows.get(id),
    all: () => [...rows.values()],
    put,
    update: (item, changes) => put(Object.assign(item, changes)),
    delete: (id) => record([name, id, null]),
  };
}
