import { sql } from "drizzle-orm";
import { db } from "@/db/client";
import { type Terminal, terminalAccounts, terminals } from "@/db/schema/terminals";
import { authorize, type Context, can } from "@/lib/access/context";
import { ownedBy } from "@/lib/access/owned";
import { connectionsOf } from "@/lib/connections/choose";
import { settings } from "@/lib/settings";
import { terminalWebhookUrl } from "./account";
import { type OpenSale, openSales } from "./load";

export type TerminalRow = Terminal & { open: OpenSale | null };

/** A connection, as whoever sets terminals up sees it. */
export interface TerminalDesk {
  id: string;
  name: string;
  account: { tenantId: string; merchantId: string; webhookUrl: string } | null;
}

interface TerminalList {
  rows: TerminalRow[];
  /** Empty for someone who cannot set terminals up. */
  desks: TerminalDesk[];
  /** The operator has said where the terminal API is. */
  reachable: boolean;
}

/** Every terminal, those in use first. */
export async function listTerminals(ctx: Context): Promise<TerminalList> {
  authorize(ctx, "payments.read");
  const [rows, open, desks] = await Promise.all([
    db()
      .select()
      .from(terminals)
      .where(ownedBy(terminals, ctx))
      .orderBy(sql`${terminals.retiredAt} is not null`, terminals.name, terminals.id),
    openSales(db(), ctx),
    can(ctx, "terminals.write") ? desksOf(ctx) : [],
  ]);
  return {
    rows: rows.map((row) => ({ ...row, open: open.find(({ terminalId }) => terminalId === row.id) ?? null })),
    desks,
    reachable: settings().STITCH_TERMINALS_URL !== undefined,
  };
}

async function desksOf(ctx: Context): Promise<TerminalDesk[]> {
  const accounts = await db().select().from(terminalAccounts).where(ownedBy(terminalAccounts, ctx));
  return (await connectionsOf(db(), ctx)).map(({ id, name }) => {
    const saved = accounts.find((account) => account.id === id);
    const webhookUrl = terminalWebhookUrl(id);
    return { id, name, account: saved ? { tenantId: saved.tenantId, merchantId: saved.merchantId, webhookUrl } : null };
  });
}
