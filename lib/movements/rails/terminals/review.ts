import { and, eq } from "drizzle-orm";
import { z } from "zod";
import { db, type Transaction } from "@/db/client";
import { payments } from "@/db/schema/payments";
import type { Terminal } from "@/db/schema/terminals";
import { DAY } from "@/lib/base/clock";
import { AppError, invalidField } from "@/lib/base/errors";
import { amount, idempotencyKey, line, optional } from "@/lib/base/input/fields";
import { parseInput } from "@/lib/base/input/parse";
import { formatMoney } from "@/lib/base/money/format";
import { MAX_AMOUNT } from "@/lib/base/money/parse";
import { settings } from "@/lib/base/settings";
import type { Guarded } from "@/lib/base/types/alike";
import type { SaleKind } from "@/lib/base/types/terminals";
import { paymentsLike } from "@/lib/movements/payments/alike";
import { cardPaymentFields } from "@/lib/movements/payments/input";
import { type Purpose, purposeOf } from "@/lib/movements/payments/purpose";
import { usableCustomer } from "@/lib/parties/customers/usable";
import { authorize, type Context } from "@/lib/platform/access/context";
import { findAlike, type Search, sameText, within } from "@/lib/platform/idempotency/guard";
import { refuseUsedKey } from "@/lib/platform/idempotency/once";
import { lockTerminal, requireIdle } from "./load";
import { NO_ADDRESS } from "./rules";

const noTip = z.string().regex(/^\s*R?\s*0+([.,]0{1,2})?\s*$/);

export const saleInput = cardPaymentFields.omit({ payerReference: true, returnUrl: true }).extend({
  idempotencyKey,
  terminalId: line("a terminal's id", 40),
  kind: z.enum(["sale", "preauthorization"], "Choose a sale or a preauthorization.").default("sale"),
  tip: z.preprocess((typed) => (noTip.safeParse(typed).success ? undefined : typed), optional(amount)),
  customerId: optional(line("a customer's id", 40)),
});

export interface SalePlan extends Purpose {
  terminal: Terminal;
  kind: SaleKind;
  tip: number;
  /** With the tip. */
  total: number;
  reference: string;
  customerName: string | null;
}

/** The sale that this input means, or the reason why there is none. It locks the terminal. */
export async function planSale(tx: Transaction, ctx: Context, input: z.output<typeof saleInput>): Promise<SalePlan> {
  const terminal = await lockTerminal(tx, ctx, input.terminalId);
  if (!settings().STITCH_TERMINALS_URL) throw new AppError("conflict", NO_ADDRESS);
  if (terminal.retiredAt) throw new AppError("conflict", `${terminal.name} is retired. Use another terminal.`);
  await requireIdle(tx, terminal);

  const { kind, reference, tip = 0 } = input;
  const total = input.amount + tip;
  if (total > MAX_AMOUNT) throw invalidField("tip", `With the tip, it must be at most ${formatMoney(MAX_AMOUNT)}.`);
  const purpose = await purposeOf(tx, ctx, input, input.customerId);
  if (tip > 0 && purpose.claims.length > 0)
    throw invalidField("tip", "This pays an invoice, so a tip would become the customer's credit. Take it separately.");
  const customer = purpose.customerId ? await usableCustomer(tx, ctx, purpose.customerId) : null;
  return { terminal, kind, tip, total, reference, ...purpose, customerName: customer?.name ?? null };
}

/** A till takes one amount from many people, so a sale with no customer must match in amount and reference both. */
export function salesLike(
  ctx: Context,
  sale: { customerId?: string | null; amount: number; reference: string },
): Search {
  const same = and(eq(payments.amount, sale.amount), sameText(payments.reference, sale.reference));
  return paymentsLike(ctx, sale, and(same, within(payments.createdAt, DAY)));
}

export type SaleReview = SalePlan & Guarded;

/** Checks a sale as sending it would, and says what it would do. Changes nothing. */
export async function reviewSale(ctx: Context, raw: unknown): Promise<SaleReview> {
  authorize(ctx, "payments.write");
  const input = parseInput(saleInput, raw);
  await refuseUsedKey(ctx, input);
  const plan = await db().transaction((tx) => planSale(tx, ctx, input));
  return { ...plan, alike: await findAlike(ctx, salesLike(ctx, { ...plan, amount: plan.total })) };
}
