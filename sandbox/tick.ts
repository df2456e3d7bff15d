import { advanceTransfers } from "./stitch/float";
import { advancePayments } from "./stitch/payments";
import { deliverWebhooks } from "./stitch/webhooks";

/** Does everything that has fallen due. */
export function tick(): void {
  advancePayments();
  advanceTransfers();
  deliverWebhooks();
}
