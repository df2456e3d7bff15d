import { alertWiring } from "@/lib/alerts/wiring";
import { approvalWiring } from "@/lib/approvals/wiring";
import { batchWiring } from "@/lib/batches/wiring";
import { cardWiring } from "@/lib/cards/wiring";
import { chargeWiring } from "@/lib/charges/wiring";
import { collectionWiring } from "@/lib/collections/wiring";
import { connectionWiring } from "@/lib/connections/wiring";
import { endpointWiring } from "@/lib/endpoints/wiring";
import { floatWiring } from "@/lib/float/wiring";
import { historyWiring } from "@/lib/history/wiring";
import { leftoverWiring } from "@/lib/leftovers/wiring";
import { linkingWiring } from "@/lib/linking/wiring";
import { mandateWiring } from "@/lib/mandates/wiring";
import { paymentWiring } from "@/lib/payments/wiring";
import { payoutWiring } from "@/lib/payouts/wiring";
import { reconciliationWiring } from "@/lib/reconciliation/wiring";
import { recoveryWiring } from "@/lib/recovery/wiring";
import { retentionWiring } from "@/lib/retention/wiring";
import { runWiring } from "@/lib/runs/wiring";
import { settlementWiring } from "@/lib/settlements/wiring";
import { softyCompWiring } from "@/lib/softycomp/wiring";
import { subscriptionWiring } from "@/lib/subscriptions/wiring";
import { terminalWiring } from "@/lib/terminals/wiring";
import { vaultWiring } from "@/lib/vault/wiring";
import { verificationWiring } from "@/lib/verifications/wiring";
import type { Feature } from "./feature";

/** A webhook is offered to them in this order. */
export const FEATURE_WIRING: Feature[] = [
  paymentWiring,
  chargeWiring,
  payoutWiring,
  floatWiring,
  connectionWiring,
  historyWiring,
  settlementWiring,
  approvalWiring,
  batchWiring,
  verificationWiring,
  linkingWiring,
  mandateWiring,
  subscriptionWiring,
  cardWiring,
  collectionWiring,
  runWiring,
  terminalWiring,
  vaultWiring,
  softyCompWiring,
  reconciliationWiring,
  endpointWiring,
  alertWiring,
  retentionWiring,
  leftoverWiring,
  recoveryWiring,
];
