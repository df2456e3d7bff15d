import { db } from "@/db/client";
import { cards } from "@/db/schema/cards";
import { closeInstruction } from "@/lib/engine/outbox/close";
import { authorize, type Context } from "@/lib/platform/access/context";
import { ownedRow } from "@/lib/platform/access/owned";
import { askToDelete, changeCard, lockCard } from "./change";

/** Deletes a saved card at the provider, or withdraws the request for one. It cannot be charged from now on. */
export async function deleteCard(ctx: Context, id: string): Promise<void> {
  authorize(ctx, "cards.charge");
  await db().transaction(async (tx) => {
    const card = await lockCard(tx, ownedRow(cards, ctx, id));
    const { actor } = ctx;
    if (card.status === "deleting" || card.status === "deleted") return;
    if (card.status === "active") return askToDelete(tx, card, actor);
    await closeInstruction(tx, { subjectId: id, kind: "card.verify" }, "withdrawn");
    await changeCard(
      tx,
      card,
      { status: "deleted", watchAt: null },
      { actor, type: "withdrawn", summary: "The request for a card was withdrawn" },
    );
  });
}
