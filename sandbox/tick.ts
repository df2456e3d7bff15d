import { advanceDebits } from "./sftp";
import { advanceTransfers } from "./stitch/float";
import { advancePayments } from "./stitch/payments";
import { advanceSettlements } from "./stitch/settlements";
import { deliverWebhooks } from "./stitch/webhooks";

/** Does everything that has fallen due. */
export function tick(): void {
  advancePayments();
  advanceTransfers();
  advanceSettlements();
  advanceDebits();
  deliverWebhooks();
}
