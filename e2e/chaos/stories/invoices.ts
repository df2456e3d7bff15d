import { eq } from "drizzle-orm";
import { waitFor } from "@/cli/children";
import { db } from "@/db/client";
import { invoices } from "@/db/schema/invoices";
import { payments } from "@/db/schema/payments";
import { now } from "@/lib/base/clock";
import { dayOf } from "@/lib/base/days";
import { toQuantity } from "@/lib/base/money/format";
import { wantPass } from "@/lib/books/provider-import/schedule";
import { phaseOf } from "@/lib/engine/status/moves";
import { findRow } from "@/lib/platform/rows";
import { GaveUp, persist } from "../persist";
import type { Debt } from "../types";
import { reach, until } from "../watch";
import { CARD_TERMS, granted } from "./mandates";
import { approve } from "./payments";
import { money, type Scene } from "./scene";

/** Plays them all at once. Most are meant to be refused. */
async function race(...rivals: Promise<unknown>[]): Promise<void> {
  for (const outcome of await Promise.allSettled(rivals)) {
    if (outcome.status === "rejected" && !(outcome.reason instanceof GaveUp)) throw outcome.reason;
  }
}

async function attempt(scene: Scene, debt: Debt, path: string, amount: number, body: object): Promise<void> {
  const { id, asked } = await scene.move(path, amount, body);
  asked.mayBeWithdrawn = true;
  debt.attempts.push(id);
  if (path === "/payments") await approve(scene, id);
  await until(payments, id, ({ status }) => phaseOf(status) !== "open", 20);
}

const link = (scene: Scene, debt: Debt, amount: number) =>
  attempt(scene, debt, "/payments", amount, { invoiceId: debt.id, reference: scene.reference() });

async function deposit({ world }: Scene, debt: Debt, reference: string, amount: number): Promise<void> {
  await world.control("deposit", { clientId: world.clientId, quantity: toQuantity(amount), reference });
  debt.unasked += amount;
  await persist(() => wantPass(db(), world.connectionId));
}

/** Links, debits and now and then a deposit go for one invoice, in whole and in halves, and then all go again. */
export async function racedInvoice(scene: Scene): Promise<void> {
  const [amount, reference] = [scene.cents(), `INV-${100_000 + scene.number}`];
  const { id: mandateId, customerId } = await granted(scene, CARD_TERMS);
  const dueDate = dayOf(now(), scene.world.ctx.timeZone);
  const { id } = await scene.call("POST /invoices", { customerId, reference, amount: money(amount), dueDate });
  const debt = scene.owe(id, amount);
  const part = () => scene.dice.pick([amount, amount / 2]);
  const debit = () => attempt(scene, debt, "/collections", part(), { mandateId, invoiceId: id });

  const unasked = scene.dice.chance(0.4) ? [deposit(scene, debt, reference, part())] : [];
  await race(link(scene, debt, part()), debit(), link(scene, debt, part()), ...unasked);
  await race(debit(), link(scene, debt, part()));
}

/** A period's debit fails. Then links race a second debit for it. */
export async function unpaidDebit(scene: Scene): Promise<void> {
  const amount = scene.cents();
  const terms = { kind: "card", amount: money(amount), schedule: { frequency: "monthly" } };
  const { id: mandateId } = await granted(scene, terms, amount, { card: "insufficient" });
  const ofMandate = <Table extends typeof payments | typeof invoices>(table: Table) =>
    persist(() => findRow(db(), table, eq(table.mandateId, mandateId)));
  await waitFor(() => ofMandate(payments), 45);
  const [first, invoice] = [await ofMandate(payments), await ofMandate(invoices)];
  if (!first) throw new GaveUp("The scheduler made no collection in time.");
  if (!invoice) throw new Error(`${first.id} was made with no invoice.`);
  const debt = scene.owe(invoice.id, amount);
  debt.attempts.push(first.id);

  await reach(payments, first.id, "failed");
  const again = () => attempt(scene, debt, "/collections", amount, { mandateId });
  await race(again(), link(scene, debt, amount), link(scene, debt, amount));
  await race(again(), link(scene, debt, amount));
}
