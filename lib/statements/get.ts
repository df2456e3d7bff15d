import { db } from "@/db/client";
import type { BankLine } from "@/db/schema/statements";
import { authorize, type Context } from "@/lib/access/context";
import { type Activity, activityOf } from "@/lib/events/activity";
import { type Candidate, offeredFor } from "./candidates";
import { ownLine } from "./lock";

const OFFERED = 20;

interface LineDetail {
  line: BankLine;
  candidates: (Candidate & { named: boolean })[];
  activity: Activity;
}

export async function getBankLine(ctx: Context, id: string): Promise<LineDetail> {
  authorize(ctx, "settlements.read");
  const line = await ownLine(db(), ctx, id);
  const candidates = line.status === "unmatched" ? (await offeredFor(db(), line)).slice(0, OFFERED) : [];
  return { line, candidates, activity: await activityOf(ctx, id) };
}
