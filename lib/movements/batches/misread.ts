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
  // 162 is the id of Netcash's amount, in the K record. Without that record, payments still begin with T.
  const keyed = amounts.header === "162" || (amounts.samples.includes("162") && types.samples.includes("K"));
  const typed = types.samples.includes("T") && types.samples.every((type) => /^[HKTF]$/.test(type));
  return keyed || (typed && !amounts.samples.some((amount) => /[.,]/.test(amount))) ? MISREAD : null;
}
