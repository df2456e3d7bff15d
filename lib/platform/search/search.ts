import { getTableName } from "drizzle-orm";
import { z } from "zod";
import { db } from "@/db/client";
import { mergedCustomers } from "@/db/schema/customers";
import { isId } from "@/lib/base/ids";
import { line, optional } from "@/lib/base/input/fields";
import { parseInput } from "@/lib/base/input/parse";
import { pathOf } from "@/lib/base/paths";
import { type Context, can } from "@/lib/platform/access/context";
import { ownedRow } from "@/lib/platform/access/owned";
import { allKinds, type Kind, kindFor } from "@/lib/platform/resources/registry";
import { findRow } from "@/lib/platform/rows";
import { matchApart } from "./apart";
import { type Match, matchPhrase } from "./match";
import { type Found, readRecords } from "./read";
import type { Hit, HitGroup } from "./types";

const SHOWN = 5;
/** A record can match by more than one of its terms. */
const ENTRIES = 4 * SHOWN;

// Pasted text brings tabs and line ends with it.
const schema = z.object({
  q: z.preprocess((q) => (typeof q === "string" ? q.replace(/\s+/g, " ") : q), optional(line("a search", 200))),
});

/** The best few records of each kind that the caller may read. Kinds with an exact match come first. */
export async function searchAll(ctx: Context, input: unknown): Promise<HitGroup[]> {
  const { q } = parseInput(schema, input);
  const kinds = allKinds().filter(({ permission }) => can(ctx, permission));
  if (q === undefined || kinds.length === 0) return [];

  const matches = await findMatches(ctx, kinds, q);
  const idsIn = ({ table }: Kind) => [
    ...new Set(matches.filter(({ source }) => source === getTableName(table)).map(({ id }) => id)),
  ];
  // A search that names one customer also finds what is theirs.
  const [customerId = null, another] = kinds.filter(({ kind }) => kind === "customer").flatMap(idsIn);
  const records = await readRecords(
    ctx,
    kinds.map((kind) => ({
      kind,
      ids: idsIn(kind).slice(0, SHOWN + 1),
      providerId: q.includes(" ") ? null : q,
      customerId: another ? null : customerId,
    })),
    SHOWN + 1,
  );

  const groups = kinds.map((kind) => {
    const ids = idsIn(kind);
    const place = ({ id, byProviderId }: Found) => (byProviderId ? -1 : [...ids, id].indexOf(id));
    const rows = records
      .filter(({ source, id }) => source === getTableName(kind.table) && pathOf(id) !== "/")
      .sort((a, b) => place(a) - place(b));
    const hits = [...new Map(rows.map((row) => [row.id, toHit(row)])).values()];
    const exact = rows.some((row) => row.byProviderId || matches.some((match) => match.exact && match.id === row.id));
    return { exact, group: { label: kind.label, hits: hits.slice(0, SHOWN), more: hits.length > SHOWN } };
  });
  return groups
    .sort((a, b) => Number(b.exact) - Number(a.exact))
    .map(({ group }) => group)
    .filter(({ hits }) => hits.length > 0);
}

async function findMatches(ctx: Context, kinds: Kind[], q: string): Promise<Match[]> {
  // An id may come alone, or at the end of a page's address.
  const id = q.toLowerCase().split("/").at(-1);
  const kind = isId(id) && kindFor(id);
  if (id && kind) {
    const merged =
      kind.kind === "customer" ? await findRow(db(), mergedCustomers, ownedRow(mergedCustomers, ctx, id)) : null;
    const match = { source: getTableName(kind.table), id: merged?.customerId ?? id, exact: true };
    return can(ctx, kind.permission) ? [match] : [];
  }

  const sources = kinds.map(({ table }) => getTableName(table));
  const phrase = await matchPhrase(ctx, sources, q, ENTRIES);
  // A name with a number means a record and its customer, even if some other record has the two as a phrase.
  const mixed = /\p{L}{2}/u.test(q) && /\d/.test(q);
  return phrase.length > 0 && !mixed ? phrase : [...phrase, ...(await matchApart(ctx, kinds, q, SHOWN + 1))];
}

function toHit({ id, title, detail, last4, amount, currency, status, payment, invoice, day }: Found): Hit {
  return {
    id,
    title: title ?? id,
    detail: detail === title ? null : detail,
    last4,
    amount,
    currency,
    status,
    payment,
    invoice,
    day,
  };
}
