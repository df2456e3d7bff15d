import { cards } from "@/db/schema/cards";
import { payments } from "@/db/schema/payments";
import { watchHold } from "@/lib/holds/watch";
import { takeDue } from "@/lib/jobs/due";
import type { Feature } from "@/lib/wiring/feature";
import { deleteCardInstruction, verifyCardInstruction } from "./card-instructions";
import {
  captureCardInstruction,
  createCardPaymentInstruction,
  stopTryInstruction,
  voidCardInstruction,
} from "./payment-instructions";
import { watchCard } from "./watch";
import { applyVerificationEvent } from "./webhook";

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
  webhook: applyVerificationEvent,
};
