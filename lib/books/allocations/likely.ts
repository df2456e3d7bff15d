import { and, eq, isNull, or, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { customers } from "@/db/schema/customers";
import { invoices } from "@/db/schema/invoices";
import { listOf } from "@/lib/base/counts";
import { plainWords } from "@/lib/books/lines/text";
import { namedBy } from "@/lib/movements/payments/named";
import { authorize, type Context } from "@/lib/platform/access/context";
import { ownedBy } from "@/lib/platform/access/owned";
import type { Choice } from "@/lib/platform/lists/choices";

export interface Likely extends Choice {
  why: string;
}

const OFFERED = 4;

/** The debtors whom some money could be from, the likeliest first. `q` is its amount in cents, a space, and its text. */
export async function likelyDebtors(ctx: Context, q: string): Promise<Likely[]> {
  authorize(ctx, "invoices.write");
  const [, cents = "0", text = ""] = /^(\d{1,15}) (.*)$/.exec(q.replace(/\p{Cc}/gu, " ")) ?? [];
  const [named] = await namedBy(db(), ctx, [text]);
  const words = plainWords(text)
    .split(" ")
    .filter((word) => word.length > 3);
  const clues = {
    reference: sql<boolean>`${customers.id} = ${named?.customerId ?? ""}`,
    name: sql<boolean>`string_to_array(lower(${customers.name}), ' ') && ${sql.param(words)}::text[]`,
    amount: sql<boolean>`(bool_or(${invoices.outstanding} = ${Number(cents)}) or sum(${invoices.outstanding}) = ${Number(cents)})`,
  };
  const rows = await db()
    .select({ id: customers.id, label: customers.name, ...clues })
    .from(invoices)
    .innerJoin(customers, eq(customers.id, invoices.customerId))
    .where(and(ownedBy(invoices, ctx), eq(invoices.status, "open"), isNull(customers.erasedAt)))
    .groupBy(customers.id)
    .having(or(...Object.values(clues)))
    .orderBy(...Object.values(clues).map((clue) => sql`${clue} desc`), customers.name)
    .limit(OFFERED);
  return rows.map(({ id, label, ...met }) => ({
    id,
    label,
    why: `Same ${listOf(Object.entries(met).flatMap(([clue, is]) => (is ? clue : [])))}`,
  }));
}
