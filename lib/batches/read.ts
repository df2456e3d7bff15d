import { and, eq } from "drizzle-orm";
import type { Transaction } from "@/db/client";
import { type Batch, batchMappings } from "@/db/schema/batches";
import { readPayouts } from "@/lib/sheets/payouts";
import { readRefunds } from "@/lib/sheets/refunds";
import type { Choices, Reading } from "@/lib/sheets/types";
import { type Planner, payoutPlanner } from "./plan-payouts";
import { refundPlanner } from "./plan-refunds";
import { storeReading } from "./store";

/** Reads a file into a locked draft. Columns that are not chosen are remembered ones, or else recognised. */
export function readIntoBatch(
  tx: Transaction,
  batch: Batch,
  bytes: Buffer,
  choices: Choices<string>,
): Promise<Partial<Batch>> {
  async function using<Value>(
    read: (bytes: Buffer, choices: Choices<string>) => Promise<Reading<string, Value>>,
    plan: Planner<Value>,
  ): Promise<Partial<Batch>> {
    let reading = await read(bytes, choices);
    const { layout } = reading;
    const { organizationId, kind, signature } = batchMappings;
    if (layout?.signature && !choices.mapping) {
      const [known] = await tx
        .select()
        .from(batchMappings)
        .where(and(eq(organizationId, batch.organizationId), eq(kind, batch.kind), eq(signature, layout.signature)));
      if (known) {
        reading = await read(bytes, { ...choices, mapping: known.mapping });
        reading.warnings.push("The columns are those last chosen by hand for these headings.");
      }
    } else if (layout?.signature && reading.rows.some(({ value }) => value)) {
      const { mapping } = layout;
      await tx
        .insert(batchMappings)
        .values({ organizationId: batch.organizationId, kind: batch.kind, signature: layout.signature, mapping })
        .onConflictDoUpdate({ target: [organizationId, kind, signature], set: { mapping } });
    }
    return storeReading(tx, batch, reading, plan);
  }
  return batch.kind === "payout"
    ? using(readPayouts, payoutPlanner(tx, batch))
    : using(readRefunds, refundPlanner(tx, batch));
}
