import { sql } from "drizzle-orm";
import { z } from "zod";
import { db, type Transaction } from "@/db/client";
import { erasedRecords } from "@/db/schema/erasures";
import { grants } from "@/db/schema/grants";
import { AppError } from "@/lib/base/errors";
import { kindOf } from "@/lib/base/ids";
import { line } from "@/lib/base/input/fields";
import { parseInput } from "@/lib/base/input/parse";
import { findSoftyClient } from "@/lib/billing/softycomp/clients/load";
import { lockSofty } from "@/lib/billing/softycomp/connection";
import { lockLines } from "@/lib/books/lines/load";
import { destroyGrant } from "@/lib/engine/refresh-tokens/destroy";
import { readCustomer } from "@/lib/parties/customers/get";
import { loadCustomer } from "@/lib/parties/customers/load";
import { authorize, type Context } from "@/lib/platform/access/context";
import { resolveAttention } from "@/lib/platform/attention/items";
import { recordEvent } from "@/lib/platform/events/record";
import { wakePages } from "@/lib/platform/live/wake-pages";
import { AUDIT_LOG, COPIES } from "./copies";
import { type Obstacle, obstaclesTo } from "./obstacles";
import { findPerson, type Person } from "./person";
import { RECORDS } from "./records";
import { type Remainder, remainsOf } from "./remains";
import { CONFIRMATION } from "./words";

const ASK = `Type ${CONFIRMATION} to confirm.`;
const NAMED = 5;

const schema = z.object({
  id: line("a customer's id", 40),
  confirmation: z.string(ASK).trim().pipe(z.literal(CONFIRMATION, ASK)),
});

export interface ErasureReview {
  /** What would have it refused now. */
  obstacles: Obstacle[];
  remains: Remainder[];
}

export async function reviewErasure(ctx: Context, id: string): Promise<ErasureReview> {
  authorize(ctx, "customers.erase");
  const customer = await readCustomer(ctx, id);
  if (customer.erasedAt) return { obstacles: [], remains: [] };
  const person = await db().transaction((tx) => findPerson(tx, customer));
  return { obstacles: await obstaclesTo(db(), person), remains: await remainsOf(person) };
}

/** Removes who a customer is from every table, in one transaction. Amounts, statuses and dates stay. */
export async function eraseCustomer(ctx: Context, raw: unknown): Promise<{ id: string }> {
  authorize(ctx, "customers.erase");
  const { id } = parseInput(schema, raw);
  // Once without locks, so that a refusal never holds up a collection that is being made.
  refuse((await reviewErasure(ctx, id)).obstacles);
  await db().transaction(async (tx) => {
    await lockLines(tx, ctx);
    const client = await findSoftyClient(tx, id);
    if (client) await lockSofty(tx, client.connectionId);
    // The strongest lock, since it also holds up any new row that refers to them.
    const customer = await loadCustomer(tx, ctx, id, "update");
    if (customer.id !== id)
      throw new AppError("conflict", "This customer was merged with another. Check the result before you erase it.");
    if (customer.erasedAt) return;
    const person = await findPerson(tx, customer, { lock: true });
    refuse(await obstaclesTo(tx, person));

    await endAccess(tx, person);
    for (const held of [...RECORDS, ...COPIES]) await held.erase(tx, person);
    await tx.execute(sql`
      insert into ${erasedRecords} (id, customer_id, provider_id)
      select id, ${id}, "providerId"
      from json_to_recordset(${JSON.stringify(person.records)}::json) as records (id text, "providerId" text)`);
    await AUDIT_LOG.erase(tx, person);
    await recordEvent(tx, ctx, { subjectId: id, type: "customer.erased", summary: "Personal data was erased" });
    // Their details may be on any page.
    await wakePages(tx, ctx);
  });
  return { id };
}

function refuse(obstacles: Obstacle[]): void {
  if (obstacles.length === 0) return;
  const named = obstacles.slice(0, NAMED).map(({ id, text }) => `${id}: ${text}`);
  const more = obstacles.length > NAMED ? [`And ${obstacles.length - NAMED} more.`] : [];
  throw new AppError("conflict", ["Nothing was erased.", ...named, ...more].join(" "));
}

async function endAccess(tx: Transaction, person: Person): Promise<void> {
  for (const { id } of await tx.select({ id: grants.id }).from(grants).where(person.owns(grants.subjectId)))
    await destroyGrant(tx, id);
  for (const { id } of person.records)
    if (kindOf(id) === "account") await resolveAttention(tx, id, ["review", "relink"]);
}
