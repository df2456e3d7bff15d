import { eq } from "drizzle-orm";
import type { PgTable } from "drizzle-orm/pg-core";
import { db } from "@/db/client";
import { cards } from "@/db/schema/cards";
import { invoices } from "@/db/schema/invoices";
import { linkRequests } from "@/db/schema/linked-accounts";
import { mandates } from "@/db/schema/mandates";
import { messages } from "@/db/schema/messages";
import { payments } from "@/db/schema/payments";
import { accountLinks } from "@/db/schema/portal";
import { subscriptions } from "@/db/schema/subscriptions";
import { invitations, setupLinks } from "@/db/schema/team";
import { hashToken } from "@/lib/platform/auth/tokens";
import { countMiss, countUse, requireActionsLeft } from "./limits";
import { byToken } from "./token";

/** By the path that comes before the token. */
const TABLES = {
  "pay/card": cards,
  pay: payments,
  account: accountLinks,
  invoice: invoices,
  link: linkRequests,
  consent: mandates,
  subscribe: subscriptions,
  reminders: messages,
  invite: invitations,
  setup: setupLinks,
};

export type LinkKind = keyof typeof TABLES;

const PAGE = new RegExp(`^/(${Object.keys(TABLES).join("|")})/(?!return$|elsewhere$)([^/]+)(?:/|$)`);

/** The link whose page, or a page under it, is at this path, read as the router reads it. */
export function linkAt(path: string): { kind: LinkKind; token: string } | null {
  const [, kind, token] = PAGE.exec(path.replace(/%[3-7][0-9a-f]/gi, decodeURIComponent)) ?? [];
  return token ? { kind: kind as LinkKind, token } : null;
}

/** Counts a request against its link's limit, or as a miss. Past the limit it throws `LinkBusy`. */
export async function admit(kind: LinkKind, token: unknown, use: "page" | "action", headers: Headers): Promise<void> {
  const table = TABLES[kind];
  const [row] = await db()
    .select({ id: table.id })
    .from(table as PgTable)
    .where(
      "tokenHash" in table
        ? eq(table.tokenHash, hashToken(typeof token === "string" ? token : ""))
        : byToken(table, token),
    );
  if (!row) return countMiss(headers);
  await countUse(row.id, use);
  if (use === "page") await requireActionsLeft(row.id);
}
