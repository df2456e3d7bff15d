import { and, eq, notExists, type SQL, sql } from "drizzle-orm";
import { db, type Transaction } from "@/db/client";
import { wordRuns } from "@/db/quoted";
import { type Deposit, deposits } from "@/db/schema/deposits";
import { tenders } from "@/db/schema/invoices";
import { mayPayByReference, type Payment, payments } from "@/db/schema/payments";
import { kindOf } from "@/lib/base/ids";
import type { Owner } from "@/lib/base/types/access";
import type { Feature } from "@/lib/engine/registry/feature";
import { phaseOf } from "@/lib/engine/status/moves";
import { allocateByReference } from "@/lib/movements/payments/allocate";
import { namedBy } from "@/lib/movements/payments/named";
import { keyOf } from "@/lib/movements/payments/quotes";
import { ownedBy } from "@/lib/platform/access/owned";
import { enqueue } from "@/lib/platform/jobs/enqueue";
import { allocateDeposit } from "./automatic";
import { tenderOf } from "./load";

// A link can be sent, and money can arrive, before the invoice that it names is entered.

/** Each key is one lookup in the index: `offset 0` keeps the planner from reading the organization's rows instead. */
function quoting(table: typeof payments | typeof deposits, keys: string[], among: SQL = sql`true`): SQL {
  return sql`${table.id} = any(array(
    select found.id from unnest(${sql.param(keys)}::text[]) as keys(key), lateral (
      select ${table.id} from ${table} where ${wordRuns(table.reference)} @> array[keys.key] and ${among} offset 0
    ) as found))`;
}

const isUnderWay = (money: Payment | Deposit): boolean => "status" in money && money.status !== "succeeded";

async function allocateEarlier(
  tx: Transaction,
  owner: Owner,
  issued: { reference: string; net: boolean }[],
): Promise<void> {
  const keys = issued.map(({ reference }) => keyOf(reference)).filter(Boolean);
  const placed = tx.select({ id: tenders.id }).from(tenders).where(eq(tenders.id, deposits.id));
  const [asked, deposited] = await Promise.all([
    tx
      .select()
      .from(payments)
      .where(and(ownedBy(payments, owner), quoting(payments, keys, mayPayByReference(payments)))),
    tx
      .select()
      .from(deposits)
      .where(and(ownedBy(deposits, owner), quoting(deposits, keys), notExists(placed))),
  ]);
  // Money that has arrived comes first, so that a link for the same debt finds it paid.
  const found = [...asked.filter(({ status }) => status === "succeeded" || phaseOf(status) === "open"), ...deposited];
  found.sort((a, b) => Number(isUnderWay(a)) - Number(isUnderWay(b)) || a.createdAt.getTime() - b.createdAt.getTime());
  if (found.length === 0) return;

  const isNet = new Map(issued.map(({ reference, net }) => [reference, net]));
  const names = await namedBy(
    tx,
    owner,
    found.map(({ reference }) => reference),
  );
  for (const [index, money] of found.entries()) {
    const invoice = names[index]?.invoice;
    if (!invoice || !isNet.has(invoice.reference) || (isNet.get(invoice.reference) && !isUnderWay(money))) continue;
    // The customer's lock comes after the money's and is held already, so this must not wait. The job can.
    if (!(await allocate(tx, money.id, { skipLocked: true }))) await enqueue(tx, "allocate_earlier", [money.id]);
  }
}

/** False if it could not be locked. */
async function allocate(tx: Transaction, id: string, how?: { skipLocked: true }): Promise<boolean> {
  if (kindOf(id) === "payment") {
    const [payment] = await tx.select().from(payments).where(eq(payments.id, id)).for("no key update", how);
    if (payment) await allocateByReference(tx, payment);
    return payment !== undefined;
  }
  const [deposit] = await tx.select().from(deposits).where(eq(deposits.id, id)).for("no key update", how);
  if (deposit && !(await tenderOf(tx, id))) await allocateDeposit(tx, deposit);
  return deposit !== undefined;
}

export const earlierWiring: Feature = {
  issued: allocateEarlier,
  jobs: { allocate_earlier: { run: (id) => db().transaction((tx) => allocate(tx, id)) } },
};
