import { getAccount } from "@/lib/accounts/get";
import { listAccounts } from "@/lib/accounts/list";
import { listApprovals } from "@/lib/approvals/list";
import { listAttention } from "@/lib/attention/list";
import { listAudit } from "@/lib/audit/list";
import { getBatch } from "@/lib/batches/get";
import { listBatches } from "@/lib/batches/list";
import { listBatchRows } from "@/lib/batches/rows";
import { getBeneficiary } from "@/lib/beneficiaries/get";
import { listBeneficiaries } from "@/lib/beneficiaries/list";
import { listCards } from "@/lib/cards/list";
import { getConnection } from "@/lib/connections/get";
import { getCustomer } from "@/lib/customers/get";
import { listCustomers } from "@/lib/customers/list";
import { getCustomerRelated } from "@/lib/customers/related";
import { getDeposit } from "@/lib/deposits/get";
import { listDeposits } from "@/lib/deposits/list";
import { getLink } from "@/lib/linking/get";
import { listLinks } from "@/lib/linking/list";
import { getMandate } from "@/lib/mandates/get";
import { listMandates } from "@/lib/mandates/list";
import { getOverview } from "@/lib/overview/get";
import { getPayment } from "@/lib/payments/get";
import { listPayments } from "@/lib/payments/list";
import { getPayout } from "@/lib/payouts/get";
import { listPayouts } from "@/lib/payouts/list";
import { getPlan } from "@/lib/plans/get";
import { listPlans } from "@/lib/plans/list";
import { getComparison } from "@/lib/reconciliation/get";
import { listComparisons } from "@/lib/reconciliation/list";
import { getRefund } from "@/lib/refunds/get";
import { listRefunds } from "@/lib/refunds/list";
import { getFile, getRun } from "@/lib/runs/get";
import { listFiles, listRuns } from "@/lib/runs/list";
import { getSettlement } from "@/lib/settlements/get";
import { listSettlements } from "@/lib/settlements/list";
import { getSoftyClient } from "@/lib/softycomp/clients/get";
import { getDebitOrder } from "@/lib/softycomp/orders/get";
import { getBankLine } from "@/lib/statements/get";
import { listBankLines, listBankStatements } from "@/lib/statements/list";
import { getSubscription } from "@/lib/subscriptions/get";
import { listSubscriptions } from "@/lib/subscriptions/list";
import { getTeam } from "@/lib/team/get";
import { getTerminal } from "@/lib/terminals/get";
import { getSale } from "@/lib/terminals/get-sale";
import { getDestination, getVaultCharge } from "@/lib/vault/get";
import { listDestinations } from "@/lib/vault/list";
import { getWebhook } from "@/lib/webhooks/get";
import { listWebhooks } from "@/lib/webhooks/list";

/** By the table that they show. */
const LISTS = {
  approvals: listApprovals,
  attention_items: listAttention,
  bank_lines: listBankLines,
  bank_statements: listBankStatements,
  batches: listBatches,
  beneficiaries: listBeneficiaries,
  comparisons: listComparisons,
  customers: listCustomers,
  deposits: listDeposits,
  events: listAudit,
  link_requests: listLinks,
  linked_accounts: listAccounts,
  mandates: listMandates,
  payments: listPayments,
  payouts: listPayouts,
  plans: listPlans,
  refunds: listRefunds,
  run_files: listFiles,
  runs: listRuns,
  settlements: listSettlements,
  subscriptions: listSubscriptions,
  vault_destinations: listDestinations,
  webhooks: listWebhooks,
};

const DETAILS = {
  bank_lines: [getBankLine],
  batches: [getBatch, (ctx, id) => listBatchRows(ctx, id, {})],
  beneficiaries: [getBeneficiary],
  comparisons: [getComparison],
  connections: [getConnection],
  customers: [getCustomer, getCustomerRelated, listCards, getSoftyClient],
  debit_orders: [getDebitOrder],
  deposits: [getDeposit],
  link_requests: [getLink],
  linked_accounts: [getAccount],
  mandates: [getMandate],
  payments: [getPayment],
  payouts: [getPayout],
  plans: [getPlan],
  refunds: [getRefund],
  run_files: [getFile],
  runs: [getRun],
  settlements: [getSettlement],
  subscriptions: [getSubscription],
  terminal_sales: [getSale],
  terminals: [getTerminal],
  vault_charges: [getVaultCharge],
  vault_destinations: [getDestination],
  webhooks: [getWebhook],
};

/** Pages through every list. Returns what each lacks of the fixture's rows, where it lacks any. */
export async function unlisted(ctx, { tables }) {
  const lacking = {};
  for (const [table, list] of Object.entries(LISTS)) {
    // A list shows one mode, and Needs attention what is still open.
    const shown = tables[table].filter(({ mode = ctx.mode, resolved_at }) => mode === ctx.mode && !resolved_at);
    const ids = new Set(shown.map(({ id }) => id));
    if (ids.size === 0) lacking[table] = "The fixture has none.";
    for (let page = await list(ctx, { limit: 100 }); ; page = await list(ctx, { limit: 100, after: page.nextCursor })) {
      for (const { id } of page.rows) ids.delete(id);
      if (!page.nextCursor) break;
    }
    if (ids.size > 0) lacking[table] = ids.size;
  }
  return lacking;
}

/** Reads what each row's page would show, for up to `most` rows of a table. Returns how many it read. */
export async function readDetails(ctx, { tables }, most = Number.POSITIVE_INFINITY) {
  await Promise.all([getOverview(ctx), getTeam(ctx)]);
  let count = 0;
  for (const [table, reads] of Object.entries(DETAILS)) {
    // Softy Comp's connection has a page of its own.
    const rows = tables[table].filter((row) => table !== "connections" || row.provider === "stitch");
    for (const { id } of rows.slice(0, most)) count += (await Promise.all(reads.map((read) => read(ctx, id)))).length;
  }
  return count;
}
