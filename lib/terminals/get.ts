import { eq, getTableColumns } from "drizzle-orm";
import { db } from "@/db/client";
import { customers } from "@/db/schema/customers";
import { payments } from "@/db/schema/payments";
import { terminalSales, terminals } from "@/db/schema/terminals";
import { authorize, type Context } from "@/lib/access/context";
import { ownedRow } from "@/lib/access/owned";
import { found } from "@/lib/errors";
import { type Activity, activityOf } from "@/lib/events/activity";
import { listFilters } from "@/lib/lists/filters";
import { type Page, paginate } from "@/lib/lists/paginate";
import type { PaymentRow } from "@/lib/payments/list";
import { settings } from "@/lib/settings";
import type { TerminalRow } from "./list";
import { withOpenSales } from "./load";

interface TerminalDetail {
  terminal: TerminalRow;
  sales: Page<PaymentRow>;
  activity: Activity;
  /** In the demo: the sandbox's stand-in for it. */
  sandboxUrl: string | null;
}

export function sandboxTerminalUrl({ serialNumber }: { serialNumber: string }): string | null {
  const { PAYDESK_SANDBOX_URL } = settings();
  return PAYDESK_SANDBOX_URL ? `${PAYDESK_SANDBOX_URL}/terminal/${serialNumber}` : null;
}

/** One terminal, without its sales and timeline. */
export async function readTerminal(ctx: Context, id: string): Promise<TerminalRow> {
  authorize(ctx, "payments.read");
  const rows = await db()
    .select()
    .from(terminals)
    .where(ownedRow(terminals, ctx, id));
  return found(await withOpenSales(db(), ctx, rows), "terminal");
}

export async function getTerminal(ctx: Context, id: string): Promise<TerminalDetail> {
  const terminal = await readTerminal(ctx, id);
  const [sales, activity] = await Promise.all([
    paginate<PaymentRow>(ctx, {
      table: payments,
      query: db()
        .select({ ...getTableColumns(payments), customerName: customers.name })
        .from(payments)
        .innerJoin(terminalSales, eq(terminalSales.id, payments.id))
        .leftJoin(customers, eq(customers.id, payments.customerId)),
      filters: listFilters.parse({}),
      where: eq(terminalSales.terminalId, id),
    }),
    activityOf(ctx, id),
  ]);
  return { terminal, sales, activity, sandboxUrl: sandboxTerminalUrl(terminal) };
}
