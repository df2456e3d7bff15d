import type { ReactNode } from "react";
import { ConfirmButton } from "@/components/base/ui/confirm-button";
import { Section } from "@/components/base/ui/section";
import { CardLine } from "@/components/movements/rails/cards/card-line";
import { CardChargeDialog } from "@/components/movements/rails/cards/charge-dialog";
import { SaveCardDialog } from "@/components/movements/rails/cards/save-dialog";
import { linkOffers } from "@/lib/movements/rails/cards/fields";
import { type CardRow, listCards } from "@/lib/movements/rails/cards/list";
import { type Context, can } from "@/lib/platform/access/context";
import { createCardChargeAction, deleteCardAction, reviewCardChargeAction, saveCardAction } from "./actions";

export async function SavedCards({ ctx, customerId }: { ctx: Context; customerId: string }): Promise<ReactNode> {
  const [cards, offers] = await Promise.all([listCards(ctx, customerId), linkOffers(ctx)]);
  const savable = offers.includes("card");
  if (cards.length === 0 && !savable) return null;
  const request = savable && can(ctx, "payments.write") && (
    <SaveCardDialog customerId={customerId} save={saveCardAction} />
  );
  return (
    <Section title="Saved cards" aside={request}>
      {cards.length === 0 ? (
        <p className="text-soft">None yet. Ask for a card gives you a link at which they save one.</p>
      ) : (
        <ul className="divide-y border-y">
          {cards.map((card) => (
            <CardLine key={card.id} card={card}>
              {can(ctx, "cards.charge") && <CardActions card={card} customerId={customerId} />}
            </CardLine>
          ))}
        </ul>
      )}
    </Section>
  );
}

function CardActions({ card, customerId }: { card: CardRow; customerId: string }): ReactNode {
  if (card.status === "deleting") return null;
  const saved = card.status === "active";
  return (
    <>
      {saved &&
        card.usage === "merchant" &&
        card.expiry !== "expired" &&
        (["now", "later"] as const).map((capture) => (
          <CardChargeDialog
            key={capture}
            card={card}
            customerId={customerId}
            capture={capture}
            review={reviewCardChargeAction}
            charge={createCardChargeAction}
          />
        ))}
      <ConfirmButton
        action={deleteCardAction}
        id={card.id}
        label={saved ? "Delete" : "Withdraw"}
        keep={saved ? "Keep card" : "Keep request"}
        title={saved ? `Delete ${card.name}?` : "Withdraw this request?"}
      >
        {saved
          ? "It can no longer be charged, and charges that wait for 3-D Secure are stopped. Its other payments and holds stay as they are."
          : "Its link stops working, and no card is saved."}
      </ConfirmButton>
    </>
  );
}
