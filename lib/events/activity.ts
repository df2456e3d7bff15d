import { and, desc, eq, or } from "drizzle-orm";
import { db } from "@/db/client";
import { type Event, events } from "@/db/schema/events";
import { exchanges } from "@/db/schema/instructions";
import { type Context, can } from "@/lib/access/context";
import { ownedBy } from "@/lib/access/owned";

const TIMELINE_LIMIT = 30;

export interface Activity {
  subjectId: string;
  /** Newest first. */
  events: Event[];
  /** There are older ones. */
  more: boolean;
  exchanges: (typeof exchanges.$inferSelect)[];
}

/** The timeline and provider exchanges of a subject that the caller has been allowed to read. */
export async function activityOf(ctx: Context, subjectId: string): Promise<Activity> {
  const [timeline, calls] = await Promise.all([
    db()
      .select()
      .from(events)
      .where(and(ownedBy(events, ctx), or(eq(events.subjectId, subjectId), eq(events.parentId, subjectId))))
      .orderBy(desc(events.createdAt), desc(events.sequence))
      .limit(TIMELINE_LIMIT + 1),
    can(ctx, "webhooks.read")
      ? db()
          .select()
          .from(exchanges)
          .where(and(ownedBy(exchanges, ctx), eq(exchanges.subjectId, subjectId)))
          .orderBy(desc(exchanges.createdAt))
          .limit(20)
      : [],
  ]);
  return {
    subjectId,
    events: timeline.slice(0, TIMELINE_LIMIT),
    more: timeline.length > TIMELINE_LIMIT,
    exchanges: calls,
  };
}
