import { z } from "zod";
import { AppError } from "@/lib/base/errors";
import { type Clearing, STATUSES } from "@/lib/base/types/movements";
import { fieldRefusal } from "../errors";
import { listQuery } from "../lists";
import { speed } from "../objects/movement";
import { amountInput, idInput } from "../shapes";

// What the operations on payments, refunds and payouts share.

export const movementQuery = listQuery.extend({
  status: z.enum(STATUSES).optional().describe("Only those with this status."),
  min: amountInput.shape.quantity.optional().describe("The smallest amount to include, in rand."),
  max: amountInput.shape.quantity.optional().describe("The largest amount to include."),
});

export const AMOUNT_FIELD = { amount: "amount.quantity" };

export const connectionInput = idInput("con")
  .nullish()
  .describe("The connection to go through. Left out, the first that allows this, starting with the default.");

export const speedInput = speed.default("standard").describe("Not every bank takes `instant`.");

export function toClearing(wanted: z.output<typeof speedInput>): Clearing {
  return wanted === "instant" ? "instant" : "default";
}

const ID_FIELDS = {
  customer: "customerId",
  connection: "connectionId",
  payment: "paymentId",
  invoice: "invoiceId",
  card: "cardId",
  terminal: "terminalId",
  account: "accountId",
  beneficiary: "beneficiaryId",
};

/** For a creation's `catch`. A body can hold several ids, so "not found" must say which. */
export function nameMissingId(error: unknown): never {
  if (!(error instanceof AppError) || error.code !== "not_found") throw error;
  const field = Object.entries(ID_FIELDS).find(([noun]) => error.message.includes(` ${noun} was not found`))?.[1];
  throw field ? fieldRefusal("NOT_FOUND", field, error.message) : error;
}

/**
 * For the `catch` of a capture, void or cancellation. After a crash the object may have moved on because the first
 * attempt worked, and then the retry has succeeded too.
 */
export function unlessDone(resumed: boolean, done: () => Promise<boolean>): (error: unknown) => Promise<void> {
  return async (error) => {
    const conflict = error instanceof AppError && error.code === "conflict";
    if (!(resumed && conflict && (await done()))) throw error;
  };
}
