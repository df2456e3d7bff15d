import { and, inArray, or, type SQL, sql } from "drizzle-orm";
import type { PgColumn } from "drizzle-orm/pg-core";
import type { Transaction } from "@/db/client";
import { type Customer, customers, mergedCustomers } from "@/db/schema/customers";
import type { Parsed } from "@/lib/base/types/imports";
import { newRow, ownedBy } from "@/lib/platform/access/owned";
import type { By } from "@/lib/platform/imports/records/importer";
import { keyOf } from "@/lib/platform/imports/text";
import { changeCustomer, lockReferences, recordAdded } from "../change";
import type { Details } from "../rules";
import type { Named } from "./cells";

/** A customer as the rows so far leave them. One that a row added has nothing `stored`. */
export interface Known extends Details {
  id: string;
  stored?: Customer;
}

const BLANK = { email: null, phone: null, reference: null, address: null, vatNumber: null, metadata: null };
const KEYS = ["id", "reference", "email", "name"] as const;
type Key = (typeof KEYS)[number];

/** The customers that a file's rows may mean. It finds, adds and changes them in memory, until `save`. */
export class Directory {
  readonly #byKey = new Map<string, Set<Known>>();
  readonly #touched = new Set<Known>();

  constructor(
    private readonly tx: Transaction,
    private readonly by: By,
  ) {}

  async load(rows: Named[], lock: boolean): Promise<void> {
    const { tx, by } = this;
    if (lock) await lockReferences(tx, by);
    const given = (key: Key) => [...new Set(rows.flatMap((row) => row[key] ?? []))];
    // A column headed "Customer" may hold references.
    const references = [...given("reference"), ...given("name")];
    const merged = await tx
      .select()
      .from(mergedCustomers)
      .where(
        and(
          ownedBy(mergedCustomers, by),
          or(among("upper", mergedCustomers.reference, references), inArray(mergedCustomers.id, given("id"))),
        ),
      );
    const matching = (condition: SQL) =>
      tx
        .select({ id: customers.id })
        .from(customers)
        .where(and(ownedBy(customers, by), condition));
    const matches = await Promise.all([
      matching(among("upper", customers.reference, references)),
      matching(among("lower", sql`coalesce(${customers.email}, ${customers.name})`, given("email"))),
      matching(among("lower", customers.name, given("name"))),
    ]);
    const ids = [...given("id"), ...merged.map(({ customerId }) => customerId), ...matches.flat().map(({ id }) => id)];
    const query = tx
      .select()
      .from(customers)
      .where(and(ownedBy(customers, by), among("", customers.id, ids)))
      .orderBy(customers.id);
    for (const stored of await (lock ? query.for("no key update") : query))
      if (this.#with("id", stored.id).length === 0) this.#index({ ...stored, stored });
    for (const { id, reference, customerId } of merged) {
      for (const known of this.#with("id", customerId)) this.#index(known, { id, reference });
    }
  }

  /** By id, reference, email address and name, in that order. Null is nobody yet, and a doubt is an error. */
  find(row: Named): Parsed<Known | null> {
    const { id, reference, email, name } = row;
    const [[byId], [byReference]] = [this.#with("id", id), this.#with("reference", reference)];
    if (byId && byReference && byId !== byReference)
      return { error: `${byReference.name} has this reference already.` };
    const exact = byId ?? byReference;
    if (exact?.stored?.erasedAt) return { error: "This customer's personal data was erased." };
    if (exact) return { value: exact };

    // Whoever has another reference is someone else.
    const free = (known: Known) => !(reference && known.reference) && !known.stored?.erasedAt;
    const reached = this.#with("email", email).filter(free);
    const namesakes = reached.filter((known) => name && keyOf(known.name) === keyOf(name));
    const candidates = namesakes.length > 0 || row.sharesEmail ? namesakes : reached;
    if (candidates.length > 0) return theOne(candidates, "email address");

    const named = this.#with("name", name).filter((known) => free(known) && !(email && known.email));
    if (named.length > 0) return theOne(named, "name");
    const [coded] = reference || email ? [] : this.#with("reference", name);
    if (coded) return { value: coded };
    return name ? { value: null } : { error: "No customer fits this row. Give their name, to add them." };
  }

  /** What a row says of a customer that differs by more than its spelling. */
  newsOf(known: Known, { id: _, sharesEmail: __, metadata, ...details }: Named): Partial<Details> {
    const news: Partial<Details> = { ...details, metadata: metadata && { ...known.metadata, ...metadata } };
    if (this.#with("reference", details.reference).includes(known)) delete news.reference;
    if (this.#with("reference", details.name).includes(known)) delete news.name;
    if (this.#with("email", details.email).includes(known)) delete news.email;
    if (keyOf(details.address ?? "") === keyOf(known.address ?? "")) delete news.address;
    return Object.fromEntries(Object.entries(news).filter(([, value]) => value !== undefined));
  }

  /** For a row that adds a customer, who may be here already under other details. */
  doubtsOf({ name, email }: Named): string[] {
    const twin =
      this.#with("name", name).length > 0 ? "name" : this.#with("email", email).length > 0 && "email address";
    return twin ? [`Another customer has this ${twin}.`] : [];
  }

  add(row: Named): Known {
    const known: Known = { ...BLANK, id: newRow("customer", this.by).id, name: row.name ?? "" };
    this.change(known, this.newsOf(known, row));
    return known;
  }

  change(known: Known, news: Partial<Details>): void {
    for (const key of KEYS) this.#byKey.get(entry(key, known[key]))?.delete(known);
    this.#index(Object.assign(known, news));
    this.#touched.add(known);
  }

  async save(): Promise<void> {
    const { tx, by } = this;
    // First, since one may give up a reference that a new customer takes.
    for (const { stored, ...next } of this.#touched) if (stored) await changeCustomer(tx, by, stored, next);
    const added = [...this.#touched].filter(({ stored }) => !stored);
    if (added.length === 0) return;
    await tx.insert(customers).values(added.map((known) => ({ ...newRow("customer", by), ...known })));
    await Promise.all(added.map(({ id }) => recordAdded(tx, by, id)));
  }

  #with(key: Key, text: string | undefined): Known[] {
    return text ? [...(this.#byKey.get(entry(key, text)) ?? [])] : [];
  }

  #index(known: Known, under: Partial<Record<Key, string | null>> = known): void {
    for (const key of KEYS.filter((each) => under[each])) {
      const name = entry(key, under[key]);
      this.#byKey.set(name, (this.#byKey.get(name) ?? new Set()).add(known));
    }
  }
}

function entry(key: Key, text: string | null | undefined): string {
  return `${key} ${text?.toLowerCase()}`;
}

function theOne([first, ...others]: Known[], shared: string): Parsed<Known> {
  if (first && others.length === 0) return { value: first };
  return { error: `${others.length + 1} customers have this ${shared}. Give this one's reference, or merge them.` };
}

/** In the form that the column's index holds. One parameter, however many texts. */
export function among(fold: "upper" | "lower" | "", column: PgColumn | SQL, texts: string[]): SQL {
  const folded = sql.raw(fold);
  return sql`${folded}(${column}) = any(array(select ${folded}(text) from json_array_elements_text(${JSON.stringify(texts)}::json) as texts(text)))`;
}
