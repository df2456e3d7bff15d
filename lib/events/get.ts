import { db } from "@/db/client";
import { publicEvents } from "@/db/schema/endpoints";
import type { Context } from "@/lib/access/context";
import { authorize } from "@/lib/access/context";
import { findOwned } from "@/lib/access/owned";
import { presentEvent } from "./present";
import type { PublicEvent } from "./types";

export async function getEvent(ctx: Context, id: unknown): Promise<PublicEvent> {
  authorize(ctx, "events.read");
  return presentEvent(await findOwned(db(), publicEvents, ctx, id, "event"));
}
