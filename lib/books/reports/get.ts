import { db } from "@/db/client";
import { now } from "@/lib/base/clock";
import { dayOf, laterDay } from "@/lib/base/days";
import { parseInput } from "@/lib/base/input/parse";
import { authorize, type Context } from "@/lib/platform/access/context";
import { listFilters } from "@/lib/platform/lists/filters";
import { reportFor } from "./report";
import type { Report } from "./types";

/** With no last day it runs to today, and with no first day from the start of the last day's month. */
export async function getReport(ctx: Context, query: { from?: string; to?: string }): Promise<Report> {
  authorize(ctx, "ledger.read");
  const days = parseInput(listFilters, { from: query.from, to: query.to });
  const to = days.to ?? laterDay(dayOf(now(), ctx.timeZone), days.from ?? "");
  return reportFor(db(), ctx, { from: days.from ?? `${to.slice(0, 8)}01`, to });
}
