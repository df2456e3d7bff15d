import { eq, sql } from "drizzle-orm";
import { z } from "zod";
import { db } from "@/db/client";
import { journalSettings } from "@/db/schema/journal";
import { line, optional } from "@/lib/base/input/fields";
import { parseInput } from "@/lib/base/input/parse";
import type { JournalAccounts } from "@/lib/base/types/exports";
import { ACCOUNTS } from "@/lib/base/types/ledger";
import { ACCOUNT_NAMES } from "@/lib/ledger/rules";
import { authorize, type Context } from "@/lib/platform/access/context";
import { recordEvent } from "@/lib/platform/events/record";
import { findRow } from "@/lib/platform/rows";
import { DEFAULT_ACCOUNTS } from "./rules";

const account = z.object({ name: line("a name", 100), code: optional(line("a code", 30)) }, "Enter a name.");

const schema = z.object(Object.fromEntries(ACCOUNTS.map((key) => [key, account.optional()])));

export async function getJournalAccounts(ctx: Context): Promise<JournalAccounts> {
  authorize(ctx, "exports.read");
  const row = await findRow(db(), journalSettings, eq(journalSettings.organizationId, ctx.organizationId));
  return { ...DEFAULT_ACCOUNTS, ...row?.accounts };
}

/** They are the organization's, in test and live mode alike. One that is left out stays as it is. */
export async function setJournalAccounts(ctx: Context, input: unknown): Promise<{ id: string }> {
  authorize(ctx, "reconciliation.write");
  const accounts: Partial<JournalAccounts> = parseInput(schema, input);
  const { organizationId } = ctx;
  const named = ACCOUNTS.flatMap((key) => {
    const given = accounts[key];
    return given ? `${ACCOUNT_NAMES[key]}: ${[given.code, given.name].filter(Boolean).join(" ")}.` : [];
  });
  await db().transaction(async (tx) => {
    await tx
      .insert(journalSettings)
      .values({ organizationId, accounts })
      .onConflictDoUpdate({
        target: journalSettings.organizationId,
        set: { accounts: sql`${journalSettings.accounts} || excluded.accounts` },
      });
    await recordEvent(tx, ctx, {
      subjectId: organizationId,
      type: "journal.accounts_set",
      summary: "The journal's accounts were set",
      detail: named.join(" "),
    });
  });
  return { id: organizationId };
}
