import { and, eq, isNull } from "drizzle-orm";
import type { Executor } from "@/db/client";
import { attentionItems } from "@/db/schema/attention";
import { derivedId } from "@/lib/base/nonces";
import type { Owner } from "@/lib/base/types/access";
import { raiseAttention } from "@/lib/platform/attention/items";
import { isCatchingUp } from "@/lib/platform/idempotency/held";

const subjectOf = ({ organizationId, mode }: Owner): string => derivedId("attention", "debts", organizationId, mode);

/** Tells a person that an open invoice may have been paid out of Paydesk's sight. */
export function doubtDebts(tx: Executor, owner: Owner, why: string): Promise<void> {
  return raiseAttention(
    tx,
    { ...owner, id: subjectOf(owner) },
    {
      kind: "debts",
      title: "Check what customers owe before anyone is chased",
      advice: `${why} Until you mark this as handled, no scheduled reminder goes and no failed debit is tried again.`,
    },
  );
}

/** While this is true, Paydesk chases nobody by itself. */
export async function areDebtsInDoubt(tx: Executor, owner: Owner): Promise<boolean> {
  const { subjectId, resolvedAt } = attentionItems;
  const open = await tx.$count(attentionItems, and(eq(subjectId, subjectOf(owner)), isNull(resolvedAt)));
  return open > 0 || isCatchingUp(tx, owner);
}
