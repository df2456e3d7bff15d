import { and, eq, inArray, isNull } from "drizzle-orm";
import { db, type Executor } from "@/db/client";
import { attentionItems } from "@/db/schema/attention";
import { newRow } from "@/lib/access/owned";
import type { Owner } from "@/lib/access/types";
import { now } from "@/lib/clock";
import type { AttentionKind } from "./types";

/** Puts something before a person, on screen and by email. A subject has at most one open item of each kind. */
export async function raiseAttention(
  tx: Executor,
  subject: Owner & { id: string },
  item: { kind: AttentionKind; title: string; advice: string },
): Promise<void> {
  await tx
    .insert(attentionItems)
    .values({ ...newRow("attention", subject), subjectId: subject.id, awaitsAlert: true, ...item })
    .onConflictDoUpdate({
      target: [attentionItems.subjectId, attentionItems.kind],
      targetWhere: isNull(attentionItems.resolvedAt),
      set: item,
    });
}

export async function resolveAttention(tx: Executor, subjectId: string, kinds: AttentionKind[]): Promise<void> {
  await tx
    .update(attentionItems)
    .set({ resolvedAt: now() })
    .where(
      and(
        eq(attentionItems.subjectId, subjectId),
        inArray(attentionItems.kind, kinds),
        isNull(attentionItems.resolvedAt),
      ),
    );
}

/** For a poll that fails in a way that will not pass by itself. */
export function reportNoStatus(subject: Owner & { id: string }, name: string, error: Error): Promise<void> {
  return raiseAttention(db(), subject, {
    kind: "no_status",
    title: `${name} cannot be checked at Stitch`,
    advice: `${error.message} Its status here may be out of date. Paydesk keeps asking; if this stays, ask Stitch's support.`,
  });
}
