import type { Scope } from "../../client";
import { getPast, listHistory, scopeOf } from "../../history";
import { settledTransactions } from "../../settled-transactions";
import { settledPayments } from "../../settlements";
import { addEndpoint, deleteEndpoint, listEndpoints } from "../../subscribe";
import { listTransactions } from "../../transaction-list";
import type { Use } from "../use";
import { ID, WHEN } from "./samples";

function history(name: Parameters<typeof scopeOf>[0], what: string): Use {
  return {
    feature: `importing ${what}`,
    needs: [scopeOf(name)],
    otherwise: `Paydesk cannot list ${what} at Stitch, to import, reconcile or catch up after a restore`,
    calls: (client) => [
      ...[null, WHEN].map((since) => listHistory(client, name, { after: since && ID, since })),
      getPast(client, name, ID),
    ],
  };
}

function catchUp(what: string, scope: Scope, calls: Use["calls"]): Use {
  const otherwise = `after a restore from a backup, Paydesk could not list what became of ${what}`;
  return { feature: `catching up on ${what}`, needs: [scope], otherwise, calls };
}

/** How Paydesk learns of what it did not ask for. */
export const HISTORY_USES = {
  webhooks: {
    feature: "webhooks",
    needs: [],
    otherwise: "statuses may arrive late, by polling",
    calls: (client) => [
      addEndpoint(client, "client_refund", "https://example.com"),
      listEndpoints(client, "client_refund"),
      deleteEndpoint(client, "client_refund", "https://example.com"),
    ],
  },
  link_history: history("link", "payment links"),
  charge_history: history("linked_account", "linked accounts' payments"),
  refund_history: history("refund", "refunds"),
  payout_history: history("payout", "payouts"),
  deposit_history: history("deposit", "direct deposits"),
  settlement_history: history("settlement", "settlements"),
  settled_payments: {
    feature: "settlements' payments",
    needs: [scopeOf("settlement")],
    otherwise: "Paydesk cannot tell which payments a settlement holds",
    calls: (client) => [
      ...(["link", "linked_account", "deposit"] as const).map((method) => settledPayments(client, ID, method).next()),
      settledTransactions(client, ID),
    ],
  },
  transaction_list: catchUp("cards", "transaction_initiate", (client) => [
    listTransactions(client, "transaction_initiate", WHEN),
  ]),
} satisfies Record<string, Use>;
