import { comparisons } from "@/db/schema/comparisons";
import { bankStatements } from "@/db/schema/statements";
import { kindOf } from "@/lib/base/ids";
import { lookAgain } from "@/lib/books/allocations/automatic";
import type { Feature } from "@/lib/engine/registry/feature";
import { takeDue } from "@/lib/platform/jobs/due";
import { dueForComparison, startDailyComparison } from "./start";
import { compareStep } from "./step";

function compareBooks(id: string): Promise<unknown> {
  if (kindOf(id) === "statement") return lookAgain(id);
  return kindOf(id) === "connection" ? startDailyComparison(id) : compareStep(id);
}

export const reconciliationWiring: Feature = {
  jobs: {
    // It compares Paydesk's books with the provider's, and with the bank's.
    compare_books: {
      run: compareBooks,
      due: async () => [
        ...(await dueForComparison()),
        ...(await takeDue(comparisons, "dueAt")),
        ...(await takeDue(bankStatements, "matchAt")),
      ],
    },
  },
};
