import { and, desc, eq, gt, gte, isNull, notExists, or, type SQL } from "drizzle-orm";
import { db } from "@/db/client";
import { deposits } from "@/db/schema/deposits";
import { invoices, tenders } from "@/db/schema/invoices";
import { payments } from "@/db/schema/payments";
import { bankLines } from "@/db/schema/statements";
import { DAY } from "@/lib/base/clock";
import { dayOf, formatDay } from "@/lib/base/days";
import { formatMoney } from "@/lib/base/money/format";
import { eachFit } from "@/lib/books/matches/fits";
import { authorize, type Context } from "@/lib/platform/access/context";
import { findOwned, ownedBy } from "@/lib/platform/access/owned";
import type { Choices } from "@/lib/platform/lists/choices";
import type { Source } from "./load";
import { ownCredits } from "./own-credit";
import { available, nameSource, textOf } from "./rules";

const EACH = 50;
/** A customer may pay a deposit before the invoice. */
const EARLY = 60 * DAY;

/** The money that is on no account and could have paid an invoice: that of its amount first, and then the newest. */
export async function offerMoney(ctx: Context, invoiceId: string): Promise<Choices> {
  authorize(ctx, "invoices.write");
  const invoice = await findOwned(db(), invoices, ctx, invoiceId, "invoice");
  const unpaid = invoice.outstanding + invoice.writtenOff;
  const since = new Date(Date.parse(invoice.issuedOn) - EARLY);
  const read = (table: typeof payments | typeof deposits | typeof bankLines, among: SQL | undefined) =>
    [eq(table.amount, unpaid), undefined].map(
      (amount) =>
        db()
          .select()
          .from(table)
          .where(and(ownedBy(table, ctx), gte(table.createdAt, since), among, amount))
          .orderBy(desc(table.createdAt))
          .limit(EACH) as PromiseLike<Source[]>,
    );
  const whose = or(isNull(payments.customerId), eq(payments.customerId, invoice.customerId));
  const lists = await Promise.all([
    ...read(bankLines, and(eq(bankLines.status, "unmatched"), gt(bankLines.amount, 0))),
    ...read(deposits, notExists(db().select().from(tenders).where(eq(tenders.id, deposits.id)))),
    ...read(payments, and(eq(payments.status, "succeeded"), eq(payments.onAccount, false), whose)),
  ]);
  const all = [...new Map(lists.flat().map((source) => [source.id, source])).values()];
  const lines = all.filter((source) => "day" in source);
  const own = await ownCredits(db(), ctx, lines);
  // Nor is the total of a run, or of a day's takings, one customer's money.
  await eachFit(
    db(),
    ctx,
    lines,
    { before: 1, after: 14 },
    (line, fits) => fits.some(({ count }) => count > 1) && own.add(line),
  );
  const items = all
    .filter((source) => available(source) > 0 && !("day" in source && own.has(source)))
    .sort(
      (a, b) =>
        Number(available(b) === unpaid) - Number(available(a) === unpaid) || Number(b.createdAt) - Number(a.createdAt),
    )
    .map((source) => {
      const day = formatDay(dayOf(source.createdAt, ctx.timeZone));
      return {
        id: source.id,
        label: `${formatMoney(available(source))} · ${nameSource(source.id)}, ${day} · ${textOf(source)}`,
      };
    });
  return { items, more: false };
}
