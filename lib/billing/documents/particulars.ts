import { isDeepStrictEqual } from "node:util";
import { eq } from "drizzle-orm";
import type { LockStrength } from "drizzle-orm/pg-core";
import { db, type Executor } from "@/db/client";
import { type Invoice, invoices } from "@/db/schema/invoices";
import { taxDocuments } from "@/db/schema/tax-documents";
import { now } from "@/lib/base/clock";
import type { Letterhead, Particulars } from "@/lib/base/types/letterhead";
import { loadLetterhead } from "@/lib/organizations/settings/letterhead";
import { loadCustomer } from "@/lib/parties/customers/load";
import { lockAccount } from "@/lib/parties/debts/load";
import { authorize, type Context, can } from "@/lib/platform/access/context";
import { findOwned } from "@/lib/platform/access/owned";
import { PAYDESK, recordAbout } from "@/lib/platform/events/record";
import { findRow } from "@/lib/platform/rows";
import { isTaxInvoice, type Lack, lacksOf } from "./rules";

/** As they are now. Whoever stores them locks the customer, so that an erasure misses no copy. */
async function presentOf(
  tx: Executor,
  invoice: Invoice,
  letterhead: Letterhead,
  lock?: LockStrength,
): Promise<Particulars> {
  const { name, address, vatNumber } = await loadCustomer(tx, invoice, invoice.customerId, lock);
  return {
    supplier: { name: letterhead.name, address: letterhead.address },
    recipient: { name, address, vatNumber },
    description: invoice.lines.length > 0 ? null : (invoice.description ?? letterhead.supplies),
  };
}

const findKept = (tx: Executor, id: string) => findRow(tx, taxDocuments, eq(taxDocuments.id, id));

export interface Issue {
  particulars: Particulars;
  /** It is a valid tax invoice, or the credit note of one. */
  taxed: boolean;
  /** An office copy is made before the original, which stays for the customer. */
  copy: "Copy" | "Office copy" | null;
  correctedAt: Date | null;
}

export type Reader = "customer" | "office";

/** Hands out the invoice or credit note with this id. The first valid one for the customer is the original, and fixes its particulars. */
export function handOut(
  executor: Executor,
  id: string,
  invoice: Invoice,
  letterhead: Letterhead,
  reader: Reader,
): Promise<Issue> {
  return executor.transaction(async (tx) => {
    const present = await presentOf(tx, invoice, letterhead, isTaxInvoice(invoice) ? "share" : undefined);
    const kept = await findKept(tx, id);
    const particulars = (kept ?? (await findKept(tx, invoice.id)))?.particulars ?? present;
    const valid = isTaxInvoice(invoice) && lacksOf(invoice, particulars).length === 0;
    if (kept) return { particulars, taxed: valid, copy: valid ? "Copy" : null, correctedAt: kept.correctedAt };
    if (!valid || invoice.status === "void") return { particulars, taxed: false, copy: null, correctedAt: null };
    if (reader === "office") return { particulars, taxed: true, copy: "Office copy", correctedAt: null };

    const row = { id, invoiceId: invoice.id, particulars, createdAt: now() };
    const { count } = await tx.insert(taxDocuments).values(row).onConflictDoNothing();
    if (count > 0 && id === invoice.id)
      await recordAbout(tx, invoice, PAYDESK, {
        type: "tax_invoice.issued",
        summary: "The original tax invoice was made",
      });
    return { particulars, taxed: true, copy: count === 0 ? "Copy" : null, correctedAt: null };
  });
}

const PARTS: Record<keyof Particulars, string> = {
  supplier: "your name or address",
  recipient: "the customer's name, address or VAT number",
  description: "the description",
};

export interface TaxStanding {
  /** What it needs before it can be a tax invoice. */
  lacks: Lack[];
  /** What has changed since the original, where the present particulars would make a valid one too. */
  changed: string[];
}

async function standingOf(tx: Executor, invoice: Invoice): Promise<TaxStanding & { present?: Particulars }> {
  if (!isTaxInvoice(invoice) || invoice.status === "void") return { lacks: [], changed: [] };
  const present = await presentOf(tx, invoice, await loadLetterhead(tx, invoice.organizationId));
  const [kept, lacks] = [await findKept(tx, invoice.id), lacksOf(invoice, present)];
  if (!kept || lacks.length > 0) return { lacks: kept ? [] : lacks, changed: [] };
  const parts = Object.keys(PARTS) as (keyof Particulars)[];
  const changed = parts.filter((part) => !isDeepStrictEqual(kept.particulars[part], present[part]));
  return { lacks, changed: changed.map((part) => PARTS[part]), present };
}

export async function getTaxStanding(ctx: Context, id: string): Promise<TaxStanding> {
  authorize(ctx, "invoices.read");
  const { lacks, changed } = await standingOf(db(), await findOwned(db(), invoices, ctx, id, "invoice"));
  return { lacks, changed };
}

/** Those of an invoice and its credit notes whose original this member can still take, to hand to the customer. */
export async function listOriginals(ctx: Context, invoice: Invoice, notes: { id: string }[]): Promise<string[]> {
  if (!can(ctx, "invoices.write") || !isTaxInvoice(invoice) || invoice.status === "void") return [];
  if ((await standingOf(db(), invoice)).lacks.length > 0) return [];
  const gone = await db()
    .select({ id: taxDocuments.id })
    .from(taxDocuments)
    .where(eq(taxDocuments.invoiceId, invoice.id));
  return [invoice, ...notes].map(({ id }) => id).filter((id) => !gone.some((each) => each.id === id));
}

/** Gives a tax invoice and its credit notes the present particulars. A repeat changes nothing. */
export async function correctParticulars(ctx: Context, id: string): Promise<void> {
  authorize(ctx, "invoices.write");
  await db().transaction(async (tx) => {
    const invoice = await findOwned(tx, invoices, ctx, id, "invoice");
    await lockAccount(tx, ctx, invoice.customerId);
    const { changed, present } = await standingOf(tx, invoice);
    if (changed.length === 0) return;
    await tx
      .update(taxDocuments)
      .set({ particulars: present, correctedAt: now() })
      .where(eq(taxDocuments.invoiceId, id));
    await recordAbout(tx, invoice, ctx.actor, {
      type: "tax_invoice.corrected",
      summary: "The tax invoice's particulars were corrected",
      detail: `Changed: ${changed.join("; ")}.`,
    });
  });
}
