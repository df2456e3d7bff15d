import { eq } from "drizzle-orm";
import type { Executor } from "@/db/client";
import { customers } from "@/db/schema/customers";
import { invoices } from "@/db/schema/invoices";
import { now } from "@/lib/base/clock";
import { dayOf, dayWithYear } from "@/lib/base/days";
import { AppError, invalidField } from "@/lib/base/errors";
import { formatMoney } from "@/lib/base/money/format";
import { MAX_AMOUNT } from "@/lib/base/money/parse";
import { includedVat, vatPeriods } from "@/lib/base/money/vat";
import { loadVatRegistration } from "@/lib/organizations/settings/vat";
import type { InvoiceDraft } from "@/lib/parties/debts/issue";
import { type Context, can } from "@/lib/platform/access/context";
import type { InvoiceInput } from "./input";
import { nextNumber, numbered } from "./number";
import { priceLine } from "./rules";

export type Draft = InvoiceDraft & Required<Pick<InvoiceDraft, "issuedOn" | "vat" | "lines">> & { taxed: boolean };

/** The invoice that this input makes, or the reason why it cannot. */
export async function draftInvoice(tx: Executor, ctx: Context, input: InvoiceInput): Promise<Draft> {
  const today = dayOf(now(), ctx.timeZone);
  const { customerId, description, metadata, dueOn, issuedOn = today } = input;
  if (issuedOn > today) throw invalidField("issuedOn", "An invoice cannot be dated after today.");
  if (input.issuedOn && dueOn < issuedOn) throw invalidField("dueOn", "It cannot be due before its date of issue.");

  const registration = await loadVatRegistration(tx, ctx.organizationId);
  const taxed = registration !== null && registration.registeredFrom <= issuedOn;
  const percent = taxed && !input.zeroRated ? (vatPeriods({ from: issuedOn, to: issuedOn })[0]?.percent ?? 0) : 0;
  const lines = input.lines.map((item) =>
    priceLine(item, item.zeroRated ? 0 : percent, taxed && input.pricesExcludeVat),
  );
  const sum = (part: "amount" | "vat") => lines.reduce((total, line) => total + line[part], 0);

  const amount = lines.length > 0 ? sum("amount") : input.amount;
  if (amount === undefined) throw invalidField("amount", "Enter an amount.");
  if (amount < 1 || amount > MAX_AMOUNT)
    throw invalidField("lines", `The lines must come to between ${formatMoney(1)} and ${formatMoney(MAX_AMOUNT)}.`);
  if (input.amount !== undefined && input.amount !== amount)
    throw invalidField("amount", `The lines come to ${formatMoney(amount)}. Give that amount, or leave it out.`);
  const vat = lines.length > 0 ? sum("vat") : includedVat(amount, percent);

  const reference = input.reference ?? (await nextNumber(tx, ctx));
  if (!reference) throw invalidField("reference", "Enter a number.");
  await refuseTaken(tx, ctx, reference);
  const origin = ctx.actor.kind === "apiClient" ? "api" : "form";
  return { customerId, reference, description, metadata, lines, amount, vat, taxed, issuedOn, dueOn, origin };
}

export async function refuseTaken(tx: Executor, ctx: Context, reference: string): Promise<void> {
  const [taken] = await tx
    .select({ invoice: invoices, name: customers.name })
    .from(invoices)
    .innerJoin(customers, eq(customers.id, invoices.customerId))
    .where(numbered(ctx, [reference]));
  if (!taken) return;
  const { id, amount, issuedOn } = taken.invoice;
  const to = can(ctx, "customers.read") ? ` to ${taken.name}` : "";
  const message = `${taken.invoice.reference} is already an invoice of ${formatMoney(amount)}${to}, dated ${dayWithYear(issuedOn)} (${id}). If this is another invoice, give it another number.`;
  throw new AppError("conflict", message, { reference: message });
}
