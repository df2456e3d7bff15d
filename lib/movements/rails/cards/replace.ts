import { and, eq } from "drizzle-orm";
import { db } from "@/db/client";
import { type Card, cards } from "@/db/schema/cards";
import { AppError } from "@/lib/base/errors";
import { newId } from "@/lib/base/ids";
import { chooseConnection } from "@/lib/parties/stitch/choose";
import { authorize, type Context } from "@/lib/platform/access/context";
import { ownedRow } from "@/lib/platform/access/owned";
import { recordEvent } from "@/lib/platform/events/record";
import { insertRow } from "@/lib/platform/rows";
import { lockCard } from "./change";
import { newCard } from "./create";
import { takesCard } from "./rules";

/** Asks for a card whose saving deletes this one. A repeat gets the same request. */
export async function replaceCard(ctx: Context, id: string, returnUrl: string | null): Promise<Card> {
  authorize(ctx, "cards.charge");
  return db().transaction(async (tx) => {
    const { customerId, connectionId, usage, status, name } = await lockCard(tx, ownedRow(cards, ctx, id));
    if (status !== "active") throw new AppError("conflict", "Only a saved card can be replaced.");
    const earlier = await tx
      .select()
      .from(cards)
      .where(and(eq(cards.customerId, customerId), eq(cards.replacesId, id)));
    const begun = earlier.find((row) => takesCard(row) || row.status === "verifying");
    if (begun) return begun;

    const connection = await chooseConnection(tx, ctx, connectionId, "transaction_initiate");
    const row = { ...newCard(newId("card"), connection), customerId, usage, returnUrl, replacesId: id };
    const card = await insertRow(tx, cards, row);
    const summary = `Asked to replace ${name}`;
    await recordEvent(tx, ctx, { subjectId: card.id, parentId: customerId, type: "card.requested", summary });
    return card;
  });
}
