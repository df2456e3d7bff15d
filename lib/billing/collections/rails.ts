import type { COLLECTION_METHODS } from "@/lib/base/types/movements";
import type { PaymentRail } from "@/lib/engine/registry/rail";
import { handling } from "@/lib/engine/status/instructions";
import { PAYMENT_RAIL } from "@/lib/movements/payments/rail";
import { PAY_OUT } from "@/lib/movements/payments/refund-obstacle";
import { byTransaction } from "@/lib/movements/refunds/instructions";
import { explaining } from "@/lib/movements/shared/explain";
import { lookingUp } from "@/lib/movements/shared/lookup";
import type { StitchClient } from "@/lib/providers/stitch/client";
import { findTransaction, getTransaction } from "@/lib/providers/stitch/transactions";
import { claimedBy } from "./call-off";
import { cancelCollection } from "./cancel";
import { followUp } from "./follow-up";
import { createCollectionInstruction } from "./instructions";
import { hasFailed, isInDoubt, NOT_COLLECTED } from "./rules";
import { isCounted } from "./unpaid";
import { collectionMeaning } from "./words";

const COLLECTION: Omit<PaymentRail<StitchClient>, "label"> = {
  ...PAYMENT_RAIL,
  explain(row) {
    const { status, statusDetail } = row;
    // A cancellation's detail is Paydesk's own reason for withdrawing it.
    if (status === "cancelled") return [statusDetail, collectionMeaning(row)].filter(Boolean).join(" ");
    // These meanings have their reason in them already.
    const told = status === "reversed" || row.statusReason === NOT_COLLECTED;
    return explaining(() => collectionMeaning(row))(told ? { ...row, statusReason: null } : row);
  },
  handler: handling({ create: createCollectionInstruction }),
  find: lookingUp(getTransaction, findTransaction),
  refunds: byTransaction(),
  cancel: cancelCollection,
  async afterChange(tx, before, payment) {
    if (!payment.mandateId) return undefined;
    const quiet = hasFailed(payment) && !isInDoubt(payment) && isCounted((await claimedBy(tx, payment))[0]);
    return { retryAt: await followUp(tx, before, payment), explain: payment.status === "cancelled", quiet };
  },
};

const SCOPE = "subscription:collection";

export const COLLECTION_RAILS: Record<(typeof COLLECTION_METHODS)[number], PaymentRail> = {
  card: { ...COLLECTION, label: "Card", byCard: true },
  capitec: { ...COLLECTION, label: "Capitec Pay", refunds: { ...COLLECTION.refunds, drawsFloat: true } },
  // Stitch collects these by itself.
  subscription: {
    ...COLLECTION,
    label: "Subscription",
    handler: handling({}),
    find: lookingUp(
      (client, id) => getTransaction(client, id, SCOPE),
      (client, nonce) => findTransaction(client, nonce, SCOPE),
    ),
  },
  // These go in a run's file, and their results come only in files.
  debicheck: {
    ...COLLECTION,
    label: "DebiCheck",
    handler: handling({}),
    find: undefined,
    refunds: { from: "original", whyNot: () => `Stitch does not refund DebiCheck collections. ${PAY_OUT}` },
  },
};
