import * as cards from "./cards";
import * as invoices from "./invoices";
import * as mandates from "./mandates";
import * as payments from "./payments";
import * as payouts from "./payouts";
import type { Story } from "./scene";
import * as softy from "./softycomp";
import { subscription } from "./subscriptions";
import * as terminals from "./terminals";

/** Each story, and how often it is played beside the others. */
export const MIX: [story: Story, weight: number][] = [
  [payments.paidLink, 120],
  [payments.refundedLink, 100],
  [payments.cancelledLink, 20],
  [payments.withdrawnLink, 10],
  [payments.refundedCardPage, 20],
  [payments.cancelledCardPage, 5],
  [payments.refundedWallet, 10],
  [payments.shortManualEft, 5],
  [payments.accountCharge, 100],
  [payments.cancelledAccountCharge, 5],
  [payments.vaultCharge, 20],
  [cards.cardCharge, 80],
  [cards.cancelledCardCharge, 10],
  [cards.secondTry, 10],
  [cards.savedCard, 30],
  [terminals.terminalSale, 20],
  [terminals.refundedSale, 8],
  [terminals.capturedSale, 6],
  [terminals.voidedSale, 6],
  [payouts.payout, 200],
  [payouts.reversedPayout, 10],
  [payouts.cancelledPayout, 15],
  [payouts.payoutBatch, 6],
  [payouts.cancelledBatch, 4],
  [payouts.refundBatch, 8],
  [mandates.cardMandate, 25],
  [mandates.cancelledMandate, 5],
  [mandates.capitecMandate, 20],
  [mandates.amendedMandate, 5],
  [mandates.regrantedMandate, 3],
  [mandates.debiCheckRun, 12],
  [invoices.racedInvoice, 25],
  [invoices.unpaidDebit, 15],
  [subscription, 10],
  [softy.debitOrder, 8],
  [softy.signingLink, 5],
];
