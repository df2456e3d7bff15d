import type { Executor } from "@/db/client";
import type { Batch } from "@/db/schema/batches";
import { originOf } from "./load";

const MISREAD =
  "It is a Netcash batch whose cents were read as rand, so every amount is 100 times too large. Upload the file again.";

/** Finds a batch, or a retry of one, that was mapped by hand from a Netcash file before Paydesk knew that layout. */
export async function whyMisread(tx: Executor, batch: Batch): Promise<string | null> {
  const { layout } = (await originOf(tx, batch)).first;
  if (!layout || layout.recognised !== undefined) return null;
  const [types, amounts] = [layout.columns[0], layout.columns[layout.mapping.amount ?? -1]];
  if (!types || !amounts) return null;
  const records =
    types.samples.some((type) => /^[KT]$/i.test(type)) && types.samples.every((type) => /^[HKTF]$/i.test(type));
  const whole = amounts.samples.every((amount) => !/[.,]/.test(amount));
  return amounts.header === "162" || (records && whole) ? MISREAD : null;
}
