import { and, eq, or } from "drizzle-orm";
import { cards } from "@/db/schema/cards";
import { payments } from "@/db/schema/payments";
import { watchHold } from "@/lib/holds/watch";
import { takeDue } from "@/lib/jobs/due";
import { toTransaction } from "@/lib/providers/stitch/transactions";
import { reporter } from "@/lib/status/observe";
import type { Feature } from "@/lib/wiring/feature";
import { applyCaptureEvent } from "./capture-event";
import { deleteCardInstruction, verifyCardInstruction } from "./card-instructions";
import { observeVerification } from "./change";
import {
  captureCardInstruction,
  createCardPaymentInstruction,
  stopTryInstruction,
  voidCardInstruction,
} from "./payment-instructions";
import { watchCard } from "./watch";

export const cardWiring: Feature = {
  methods: {
    card_direct: {
      create: createCardPaymentInstruction,
      cancel: stopTryInstruction,
      capture: captureCardInstruction,
      void: voidCardInstruction,
    },
  },
  instructions: {
    "payment.abandon": stopTryInstruction,
    "card.verify": verifyCardInstruction,
    "card.delete": deleteCardInstruction,
  },
  jobs: {
    watch_hold: { run: watchHold, due: () => takeDue(payments, "holdWatchAt") },
    watch_card: { run: watchCard, due: () => takeDue(cards, "watchAt") },
  },
  // A verification is a transaction too. Any other is a payment's or a refund's.
  async webhook(tx, connectionId, event) {
    if (event.name.toLowerCase() !== "transaction") return null;
    const seen = toTransaction(event.node);
    const named = or(eq(cards.providerId, seen.providerId), eq(cards.nonce, seen.nonce ?? ""));
    const [card] = await tx
      .select()
      .from(cards)
      .where(and(eq(cards.connectionId, connectionId), named))
      .for("no key update");
    if (!card) return applyCaptureEvent(tx, connectionId, event);
    const observed = await observeVerification(tx, card, seen, reporter("webhook"));
    return { type: `card.${seen.status}`, providerId: seen.providerId, observed };
  },
};
