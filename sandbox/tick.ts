import { advanceDebits } from "./sftp";
import { SIMULATORS } from "./simulators";
import { lapseHolds } from "./stitch/cards/holds";
import { advanceTransfers } from "./stitch/float";
import { advanceAmendments } from "./stitch/mandates/amendments";
import { advanceConsents } from "./stitch/mandates/requests";
import { advanceTransactions } from "./stitch/mandates/transactions";
import { advancePayments } from "./stitch/payments";
import { advanceSettlements } from "./stitch/settlements";
import { advanceSubscriptions } from "./stitch/subscriptions/billing";
import { deliverWebhooks } from "./stitch/webhooks";

/** Does everything that has fallen due. */
export function tick(): void {
  advancePayments();
  advanceTransfers();
  advanceSettlements();
  advanceConsents();
  advanceAmendments();
  advanceSubscriptions();
  advanceTransactions();
  lapseHolds();
  advanceDebits();
  for (const simulator of SIMULATORS) simulator.tick?.();
  deliverWebhooks();
}
