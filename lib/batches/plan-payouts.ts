import type { Transaction } from "@/db/client";
import type { Batch } from "@/db/schema/batches";
import { seal } from "@/lib/secrets/seal";
import type { PayoutRow } from "@/lib/sheets/payouts";
import type { ReadRow } from "@/lib/sheets/types";
import { payoutWarnings } from "@/lib/warnings/payouts";
import { savedFinder } from "./payees";
import { accountPlace, type PlannedRow, repeatFinder, rowDigest, shortCell } from "./row";

export type Planner<Value> = (rows: ReadRow<string, Value>[]) => Promise<PlannedRow[]>;

/** Turns a file's payouts, a part at a time, into rows to store. */
export function payoutPlanner(tx: Transaction, batch: Batch): Planner<PayoutRow> {
  const repeats = repeatFinder();
  return async (rows) => {
    const good = rows.flatMap(({ value }) => value ?? []);
    const warnings = await payoutWarnings(tx, batch, good);
    const findSaved = await savedFinder(tx, batch, good);
    let index = 0;
    return rows.map(({ row: line, typed, value }) => {
      if (!value)
        return { line, name: shortCell(typed.name), reference: shortCell(typed.reference), errors: [], warnings: [] };
      const { accountNumber, ...open } = value;
      const last4 = accountNumber.slice(-4);
      const digest = rowDigest(batch, [open.bank, last4, open.amount, open.reference]);
      return {
        ...open,
        line,
        last4,
        digest,
        beneficiaryId: findSaved(value)?.id,
        connectionId: batch.connectionId,
        sealedAccountNumber: seal(accountPlace(batch.id, line), accountNumber),
        errors: [],
        warnings: [...repeats(digest + accountNumber, line), ...(warnings[index++] ?? [])],
      };
    });
  };
}
