import { referenceWiring } from "@/lib/movements/payments/allocate";
import "./resources";
import { endpointWiring } from "@/lib/api/webhooks-out/wiring";
import { collectionWiring } from "@/lib/billing/collections/wiring";
import { invoiceWiring } from "@/lib/billing/invoices/wiring";
import { mandateWiring } from "@/lib/billing/mandates/wiring";
import { messageWiring } from "@/lib/billing/messages/wiring";
import { runWiring } from "@/lib/billing/runs/wiring";
import { SOFTY_COMP_PROVIDER } from "@/lib/billing/softycomp/provider";
import { subscriptionWiring } from "@/lib/billing/subscriptions/wiring";
import { earlierWiring } from "@/lib/books/allocations/earlier";
import { floatWiring } from "@/lib/books/float/wiring";
import { historyWiring } from "@/lib/books/provider-import/wiring";
import { reconciliationWiring } from "@/lib/books/reconciliation/wiring";
import { settlementWiring } from "@/lib/books/settlements/wiring";
import { features } from "@/lib/engine/registry/feature";
import { engineWiring } from "@/lib/engine/wiring";
import { batchWiring } from "@/lib/movements/batches/wiring";
import { payoutWiring } from "@/lib/movements/payouts/wiring";
import { cardWiring } from "@/lib/movements/rails/cards/wiring";
import { terminalWiring } from "@/lib/movements/rails/terminals/wiring";
import { refundWiring } from "@/lib/movements/refunds/wiring";
import { alertWiring } from "@/lib/operations/alerts/wiring";
import { recoveryWiring } from "@/lib/operations/recovery/wiring";
import { retentionWiring } from "@/lib/operations/retention/wiring";
import { debtWiring } from "@/lib/parties/debts/wiring";
import { linkingWiring } from "@/lib/parties/linked-accounts/linking/wiring";
import { verificationWiring } from "@/lib/parties/verifications/wiring";
import { importWiring } from "./imports";
import { STITCH_PROVIDER } from "./stitch";

// Every process imports this at start-up. The sweeper asks for due work in this order.
features.fill([
  engineWiring,
  debtWiring,
  referenceWiring,
  earlierWiring,
  invoiceWiring,
  STITCH_PROVIDER,
  SOFTY_COMP_PROVIDER,
  refundWiring,
  payoutWiring,
  historyWiring,
  settlementWiring,
  batchWiring,
  importWiring,
  verificationWiring,
  linkingWiring,
  mandateWiring,
  subscriptionWiring,
  cardWiring,
  collectionWiring,
  runWiring,
  terminalWiring,
  reconciliationWiring,
  floatWiring,
  endpointWiring,
  alertWiring,
  messageWiring,
  retentionWiring,
  recoveryWiring,
]);
