import { and, eq, inArray, isNull, ne, or } from "drizzle-orm";
import type { Executor } from "@/db/client";
import { attentionItems } from "@/db/schema/attention";
import { now } from "@/lib/base/clock";
import type { Owner } from "@/lib/base/types/access";
import type { AttentionKind } from "@/lib/base/types/attention";
import { newRow } from "@/lib/platform/access/owned";

/** Puts something before a person, on screen and by email. A subject has at most one open item of each kind. */
export async function raiseAttention(
  tx: Executor,
  subject: Owner & { id: string },
  item: { kind: AttentionKind; title: string; advice: string; awaitsAlert?: false },
): Promise<void> {
  await tx
    .insert(attentionItems)
    .values({ ...newRow("attention", subject), subjectId: subject.id, awaitsAlert: true, ...item })
    .onConflictDoUpdate({
      target: [attentionItems.subjectId, attentionItems.kind],
      targetWhere: isNull(attentionItems.resolvedAt),
      set: item,
      // Each write makes open pages read again.
      setWhere: or(ne(attentionItems.title, item.title), ne(attentionItems.advice, item.advice)),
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
