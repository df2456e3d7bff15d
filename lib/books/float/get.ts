import { min } from "drizzle-orm";
import { db } from "@/db/client";
import { type Adjustment, adjustments } from "@/db/schema/adjustments";
import { connections } from "@/db/schema/connections";
import { dailyPostings } from "@/db/schema/ledger";
import { now } from "@/lib/base/clock";
import { addDays, dayOf, laterDay } from "@/lib/base/days";
import { lastReading } from "@/lib/engine/float/readings";
import { closedUntil } from "@/lib/ledger/closed";
import { authorize, type Context } from "@/lib/platform/access/context";
import { findOwned, ownedBy } from "@/lib/platform/access/owned";
import { type Activity, activityOf } from "@/lib/platform/activity/get";
import { loadRow } from "@/lib/platform/rows";
import { bookedOn, markOf } from "./booked";
import { type FloatCheck, floatChecks } from "./check";

/** What the form that books a difference starts with. */
export interface Offer {
  seen: string;
  /** Nothing has been booked on this float, so the difference is probably its opening balance. */
  first: boolean;
  opened: boolean;
  /** When the difference appeared. */
  day: string;
}

export interface FloatProof {
  floats: (FloatCheck & { offer: Offer | null })[];
  /** The ledger's first day that is open. */
  openingDay: string;
  connections: Record<string, string>;
}

/** Each float at the end of a day, and what can be booked. */
export async function getFloatProof(ctx: Context, day: string): Promise<FloatProof> {
  authorize(ctx, "ledger.read");
  const [checks, closed, [start], names] = await Promise.all([
    floatChecks(db(), ctx, day),
    closedUntil(db(), ctx),
    db()
      .select({ day: min(dailyPostings.day) })
      .from(dailyPostings)
      .where(ownedBy(dailyPostings, ctx)),
    db().select({ id: connections.id, name: connections.name }).from(connections).where(ownedBy(connections, ctx)),
  ]);
  const firstOpen = closed ? addDays(closed, 1) : "";

  async function offerFor({ connectionId, reading }: FloatCheck): Promise<Offer | null> {
    if (!reading?.unexplained || reading.day < firstOpen) return null;
    const [{ amount, opened }, last] = await Promise.all([
      bookedOn(db(), ctx, { connectionId }),
      lastReading(db(), connectionId, day),
    ]);
    const since = last?.differsSince ? dayOf(last.differsSince, ctx.timeZone) : reading.day;
    return { seen: markOf(reading, amount), first: !opened && !amount, opened, day: laterDay(since, firstOpen) };
  }
  const floats = await Promise.all(checks.map(async (check) => ({ ...check, offer: await offerFor(check) })));
  const [earliest = day] = [start?.day, dayOf(now(), ctx.timeZone), ...floats.map(({ offer }) => offer?.day)]
    .flatMap((each) => each ?? [])
    .sort();
  return {
    floats,
    openingDay: laterDay(earliest, firstOpen),
    connections: Object.fromEntries(names.map(({ id, name }) => [id, name])),
  };
}

interface AdjustmentDetail {
  adjustment: Adjustment;
  connectionName: string | null;
  /** Its month is closed. */
  closed: boolean;
  activity: Activity;
}

export async function getAdjustment(ctx: Context, id: string): Promise<AdjustmentDetail> {
  authorize(ctx, "ledger.read");
  const adjustment = await findOwned(db(), adjustments, ctx, id, "adjustment");
  const { connectionId, day } = adjustment;
  return {
    adjustment,
    connectionName: connectionId && (await loadRow(db(), connections, connectionId, "connection")).name,
    closed: day <= ((await closedUntil(db(), ctx)) ?? ""),
    activity: await activityOf(ctx, id),
  };
}
