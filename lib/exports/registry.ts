import { API_CLIENT_EXPORTS } from "@/lib/exports/lists/api-clients";
import { RECONCILIATION_EXPORTS } from "@/lib/exports/lists/reconciliation";
import type { ExportedPath } from "./addresses";
import type { ListExport } from "./define";
import { MONEY_EXPORTS } from "./lists/money";
import { OPERATIONS_EXPORTS } from "./lists/operations";
import { PEOPLE_EXPORTS } from "./lists/people";
import { RECURRING_EXPORTS } from "./lists/recurring";

/** From a list's path to its use case and columns. */
export const LIST_EXPORTS: Record<ExportedPath, ListExport> = {
  ...MONEY_EXPORTS,
  ...PEOPLE_EXPORTS,
  ...API_CLIENT_EXPORTS,
  ...RECURRING_EXPORTS,
  ...RECONCILIATION_EXPORTS,
  ...OPERATIONS_EXPORTS,
};
