import { db, type Transaction } from "@/db/client";
import type { Batch } from "@/db/schema/batches";
import type { BatchKind } from "@/lib/base/types/batches";
import type { Choices, Reading } from "@/lib/base/types/imports";
import type { Context } from "@/lib/platform/access/context";
import { apart } from "@/lib/platform/imports/apart/read";
import { readWithMemory, rememberColumns } from "@/lib/platform/imports/remembered";
import type { readPayouts } from "./files/payouts";
import type { readRefunds } from "./files/refunds";
import { type Planner, payoutPlanner } from "./plan-payouts";
import { refundPlanner } from "./plan-refunds";
import { storeReading } from "./store";

const payoutsApart = apart<typeof readPayouts>("lib/movements/batches/files/payouts.ts", "readPayouts");
const refundsApart = apart<typeof readRefunds>("lib/movements/batches/files/refunds.ts", "readRefunds");

/** Puts a file's rows into a locked draft. */
type Store = (tx: Transaction, batch: Batch) => Promise<Partial<Batch>>;

/** Call it before the transaction that stores the rows, since it can take seconds. */
export function readBatchFile(ctx: Context, kind: BatchKind, bytes: Buffer, choices: Choices<string>): Promise<Store> {
  async function using<Value>(
    read: (senderId: string, bytes: Buffer, choices: Choices<string>) => Promise<Reading<string, Value>>,
    planner: (tx: Transaction, batch: Batch) => Planner<Value>,
  ): Promise<Store> {
    const reading = await readWithMemory(db(), ctx, kind, choices, (chosen) => read(ctx.actor.id, bytes, chosen));
    return async (tx, batch) => {
      if (choices.mapping && reading.rows.some(({ value }) => value))
        await rememberColumns(tx, batch, kind, reading.layout);
      return storeReading(tx, batch, reading, planner(tx, batch));
    };
  }
  return kind === "payout" ? using(payoutsApart, payoutPlanner) : using(refundsApart, refundPlanner);
}
