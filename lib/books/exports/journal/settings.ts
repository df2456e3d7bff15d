import { eq, sql } from "drizzle-orm";
import type { PgUpdateSetSource } from "drizzle-orm/pg-core";
import { z } from "zod";
import { db, type Executor } from "@/db/client";
import { journalSettings } from "@/db/schema/journal";
import { organizations } from "@/db/schema/organizations";
import { found } from "@/lib/base/errors";
import { line, optional } from "@/lib/base/input/fields";
import { parseInput } from "@/lib/base/input/parse";
import type { JournalSettings } from "@/lib/base/types/exports";
import { ACCOUNTS, type Account } from "@/lib/base/types/ledger";
import { ACCOUNT_NAMES } from "@/lib/ledger/rules";
import { authorize, type Context } from "@/lib/platform/access/context";
import { recordEvent } from "@/lib/platform/events/record";
import { DEFAULT_ACCOUNTS } from "./rules";

const code = optional(line("a code", 30));
const taxRate = optional(line("a tax rate", 50));

function byAccount<Schema extends z.ZodType>(schema: Schema) {
  const shape = Object.fromEntries(ACCOUNTS.map((key) => [key, schema.optional()]));
  return z.object(shape as Record<Account, z.ZodOptional<Schema>>);
}

const accountsInput = byAccount(z.object({ name: line("a name", 100), code }, "Enter a name."));

const xeroInput = byAccount(z.object({ code, taxRate }))
  .extend({ untaxed: taxRate })
  .transform(({ untaxed, ...accounts }) => ({ untaxed, accounts }));

/** They are the organization's, in test and live mode alike. */
export async function getJournalSettings(ctx: Context, tx: Executor = db()): Promise<JournalSettings> {
  authorize(ctx, "exports.read");
  const rows = await tx
    .select({ accounts: journalSettings.accounts, xero: journalSettings.xero, vatFrom: organizations.vatFrom })
    .from(organizations)
    .leftJoin(journalSettings, eq(journalSettings.organizationId, organizations.id))
    .where(eq(organizations.id, ctx.organizationId));
  const { accounts, xero, vatFrom } = found(rows, "organization");
  return { accounts: { ...DEFAULT_ACCOUNTS, ...accounts }, xero: xero ?? {}, vatFrom };
}

/** An account that is left out stays as it is. */
export async function setJournalAccounts(ctx: Context, input: unknown): Promise<{ id: string }> {
  authorize(ctx, "reconciliation.write");
  const accounts = parseInput(accountsInput, input);
  const merged = sql`${journalSettings.accounts} || excluded.accounts`;
  return save(ctx, { accounts }, { accounts: merged }, "The journal's accounts were set", describe(accounts));
}

export async function setXeroSettings(ctx: Context, input: unknown): Promise<{ id: string }> {
  authorize(ctx, "reconciliation.write");
  const xero = parseInput(xeroInput, input);
  const detail = `${describe(xero.accounts)} ${xero.untaxed ? `Without VAT: ${xero.untaxed}.` : ""}`.trim();
  return save(ctx, { xero }, { xero }, "Xero's codes and tax rates were set", detail);
}

function describe(accounts: Partial<Record<Account, { code?: string; name?: string; taxRate?: string }>>): string {
  return ACCOUNTS.flatMap((key) => {
    const { code, name, taxRate } = accounts[key] ?? {};
    const words = [code, name, taxRate].filter(Boolean).join(" ");
    return words ? `${ACCOUNT_NAMES[key]}: ${words}.` : [];
  }).join(" ");
}

async function save(
  ctx: Context,
  values: Partial<typeof journalSettings.$inferInsert>,
  set: PgUpdateSetSource<typeof journalSettings>,
  summary: string,
  detail: string,
): Promise<{ id: string }> {
  const { organizationId } = ctx;
  await db().transaction(async (tx) => {
    await tx
      .insert(journalSettings)
      .values({ ...values, organizationId })
      .onConflictDoUpdate({ target: journalSettings.organizationId, set });
    await recordEvent(tx, ctx, { subjectId: organizationId, type: "journal.accounts_set", summary, detail });
  });
  return { id: organizationId };
}
