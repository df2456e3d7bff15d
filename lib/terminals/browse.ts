import { and, eq, inArray, isNotNull, isNull } from "drizzle-orm";
import { z } from "zod";
import { db } from "@/db/client";
import { type Terminal, terminalSales, terminals } from "@/db/schema/terminals";
import { authorize, type Context } from "@/lib/access/context";
import { ownedRow } from "@/lib/access/owned";
import { found } from "@/lib/errors";
import { optional } from "@/lib/input/fields";
import { parseInput } from "@/lib/input/parse";
import { contains } from "@/lib/lists/conditions";
import { listFilters } from "@/lib/lists/filters";
import { type Page, paginate } from "@/lib/lists/paginate";
import type { TerminalRow } from "./list";
import { openSales } from "./load";
import { TERMINAL_STATUSES } from "./types";

const schema = listFilters.extend({ status: optional(z.enum(TERMINAL_STATUSES, "That is not a status.")) });

const WITH_STATUS = { active: isNull(terminals.retiredAt), retired: isNotNull(terminals.retiredAt) };

/** Terminals, a page at a time. */
export async function browseTerminals(ctx: Context, input: unknown): Promise<Page<TerminalRow>> {
  authorize(ctx, "payments.read");
  const filters = parseInput(schema, input);
  const page = await paginate<Terminal>(ctx, {
    table: terminals,
    query: db().select().from(terminals),
    filters,
    where: and(
      filters.status && WITH_STATUS[filters.status],
      contains([terminals.id, terminals.name, terminals.serialNumber], filters.q),
    ),
  });
  const ids = page.rows.map(({ id }) => id);
  const open = await openSales(db(), ctx, inArray(terminalSales.terminalId, ids));
  const rows = page.rows.map((row) => ({ ...row, open: open.find(({ terminalId }) => terminalId === row.id) ?? null }));
  return { ...page, rows };
}

/** One terminal, without its sales and timeline. */
export async function readTerminal(ctx: Context, id: string): Promise<TerminalRow> {
  authorize(ctx, "payments.read");
  const terminal = found(
    await db()
      .select()
      .from(terminals)
      .where(ownedRow(terminals, ctx, id)),
    "terminal",
  );
  const [open = null] = await openSales(db(), ctx, eq(terminalSales.terminalId, id));
  return { ...terminal, open };
}
