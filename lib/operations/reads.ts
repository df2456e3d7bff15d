import { searchPlans } from "@/lib/billing/plans/list";
import { getRunResults } from "@/lib/billing/runs/get";
import { searchDebtors } from "@/lib/billing/softycomp/clients/get";
import { likelyDebtors } from "@/lib/books/allocations/likely";
import { offerMoney } from "@/lib/books/allocations/offer";
import { searchChoices } from "@/lib/books/matches/offer";
import { getImport } from "@/lib/books/provider-import/get";
import { countApprovals } from "@/lib/engine/approvals/list";
import { getBatchProgress } from "@/lib/movements/batches/get";
import { listDebts } from "@/lib/movements/payments/debts";
import { listUsedTokens } from "@/lib/movements/rails/vault/list";
import { searchBeneficiaries } from "@/lib/parties/beneficiaries/list";
import { searchCustomers } from "@/lib/parties/customers/list";
import { searchConnections } from "@/lib/parties/stitch/choose";
import type { Context } from "@/lib/platform/access/context";
import { countAttention } from "@/lib/platform/attention/list";
import { tallyList } from "@/lib/platform/resources/tally";
import { searchAll } from "@/lib/platform/search/search";
import { listViews } from "@/lib/platform/views/list";
import { reviewErasure } from "./privacy/erase";

/** The use cases that the browser may query. Each takes one text, changes nothing, and answers in plain JSON. */
export const READS = {
  search: (ctx: Context, q: string) => searchAll(ctx, { q }),
  views: listViews,
  tally: tallyList,
  attentionCount: countAttention,
  approvalCount: countApprovals,
  connections: searchConnections,
  customers: searchCustomers,
  debtors: searchDebtors,
  debts: listDebts,
  likelyDebtors,
  unallocated: offerMoney,
  beneficiaries: searchBeneficiaries,
  plans: searchPlans,
  vaultTokens: listUsedTokens,
  matchChoices: searchChoices,
  erasureReview: reviewErasure,
  batchProgress: getBatchProgress,
  runResults: getRunResults,
  importProgress: getImport,
} satisfies Record<string, (ctx: Context, q: string) => Promise<unknown>>;

export type ReadName = keyof typeof READS;

export type Answer<Name extends ReadName> = Awaited<ReturnType<(typeof READS)[Name]>>;
