import { eq } from "drizzle-orm";
import { takeSettlements } from "@/cli/sample/settlements";
import { db } from "@/db/client";
import { settlements } from "@/db/schema/settlements";
import { now } from "@/lib/base/clock";
import { dayOf } from "@/lib/base/days";
import { fetchFiles } from "@/lib/billing/runs/fetch";
import { bookAdjustment } from "@/lib/books/float/book";
import { rereadSettlements } from "@/lib/books/provider-import/schedule";
import { confirmFees } from "@/lib/books/settlements/difference";
import { selectSettlements } from "@/lib/books/settlements/list";
import { loadConnection } from "@/lib/engine/registry/provider";
import { key, type World } from "./merchant";
import { persist } from "./persist";

// What moves money that no instruction does, and a person's part in booking it. No figure is taken from the sandbox.

type Business = Pick<World, "ctx" | "control" | "clientId" | "connectionId">;

export const FEES = { settlementFee: "2.50", cardFeePercent: 2.95 };

export async function book({ ctx, connectionId }: Business, what: "opening" | "top_up", amount: string): Promise<void> {
  const input = { ...key(), what, connectionId, amount, day: dayOf(now(), ctx.timeZone), note: "Fault run" };
  await persist(() => bookAdjustment(ctx, input));
}

/** A direct deposit, a top-up and a settlement, of which the provider sends no word. */
export async function bankTheDay(business: Business): Promise<void> {
  const { control, clientId } = business;
  await control("deposit", { clientId, quantity: "1234.56", reference: "EFT" });
  await control("top-up", { clientId, quantity: "7890.12" });
  await control("settle", { clientId });
  await book(business, "top_up", "7890.12");
}

/** Brings in the settlements, which Paydesk would by itself within minutes, and confirms their fees as it shows them. */
export async function bookFees({ ctx, control, connectionId }: Business): Promise<void> {
  await control("clock", { advanceSeconds: 2 });
  await fetchFiles(connectionId);
  await rereadSettlements(db(), connectionId);
  await takeSettlements(await loadConnection(connectionId));

  const rows = await selectSettlements().where(eq(settlements.connectionId, connectionId));
  const fees = rows.flatMap(({ id, difference }) => (difference && difference < 0 ? { id, amount: -difference } : []));
  if (fees.length > 0) await confirmFees(ctx, { fees });
}
