import { randomInt } from "node:crypto";
import { and, eq, gt, lte, type SQL } from "drizzle-orm";
import { z } from "zod";
import { db, type Executor } from "@/db/client";
import { events } from "@/db/schema/events";
import { accountCodes } from "@/db/schema/portal";
import { DAY, fromNow, MINUTE, now } from "@/lib/base/clock";
import { sha256 } from "@/lib/base/crypto/hash";
import { AppError, invalidField } from "@/lib/base/errors";
import { parseInput } from "@/lib/base/input/parse";
import { canMailCode, mailCode } from "@/lib/billing/messages/code";
import { usableCustomer } from "@/lib/parties/customers/usable";
import { recordEvent } from "@/lib/platform/events/record";
import { findRow } from "@/lib/platform/rows";
import { type Holder, holderOf } from "./holder";

// A link gets forwarded, so changing payment details also takes a code. `browser` is the secret in that one's cookie.

const CODE_LASTS = 10 * MINUTE;
const CONFIRMATION_LASTS = 30 * MINUTE;
const TRIES = 5;
const CODES_A_DAY = 10;
const SENT = "customer.code_requested";

const ASK = "Enter the six digits from the email.";
const schema = z.object({
  code: z
    .string(ASK)
    .transform((typed) => typed.replace(/[\s-]/g, ""))
    .pipe(z.string().regex(/^\d{6}$/, ASK)),
});

/** With the address, so that a code proves nothing once the customer has another. */
const browserHash = ({ customer }: Holder, browser: string): string => sha256(`${browser} ${customer.email}`);

function held(holder: Holder, browser: string): SQL | undefined {
  return and(
    eq(accountCodes.linkId, holder.linkId),
    eq(accountCodes.browserHash, browserHash(holder, browser)),
    gt(accountCodes.expiresAt, now()),
  );
}

export type CodeStep = "ask" | "enter" | "confirmed";

export async function codeStep(tx: Executor, holder: Holder, browser: string | undefined): Promise<CodeStep> {
  const row = browser && (await findRow(tx, accountCodes, held(holder, browser)));
  return !row ? "ask" : row.confirmedAt ? "confirmed" : "enter";
}

export async function sendCode(token: string, browser: string): Promise<void> {
  const holder = await holderOf("account", token);
  const { ctx, linkId } = holder;
  await db().transaction(async (tx) => {
    const customer = await usableCustomer(tx, ctx, holder.customer.id, "no key update");
    const contact = `contact ${ctx.organizationName}`;
    if (!canMailCode(customer)) throw new AppError("conflict", `No code can be sent to you. Please ${contact}.`);
    // A second press, or a second tab, must not spoil the code that is on its way.
    const last = await findRow(tx, accountCodes, held(holder, browser));
    if (last && (last.confirmedAt || (last.tries < TRIES && last.expiresAt > fromNow(CODE_LASTS - MINUTE)))) return;
    const today = and(eq(events.subjectId, customer.id), eq(events.type, SENT), gt(events.createdAt, fromNow(-DAY)));
    if ((await tx.$count(events, today)) >= CODES_A_DAY)
      throw new AppError("conflict", `Too many codes have been asked for. Try again tomorrow, or ${contact}.`);

    const code = String(randomInt(1_000_000)).padStart(6, "0");
    const fresh = { codeHash: sha256(`${browser} ${code}`), tries: 0, expiresAt: fromNow(CODE_LASTS) };
    await tx.delete(accountCodes).where(and(eq(accountCodes.linkId, linkId), lte(accountCodes.expiresAt, now())));
    await tx
      .insert(accountCodes)
      .values({ linkId, browserHash: browserHash({ ...holder, customer }, browser), ...fresh })
      .onConflictDoUpdate({ target: [accountCodes.linkId, accountCodes.browserHash], set: fresh });
    await mailCode(tx, customer, code);
    await recordEvent(tx, ctx, { subjectId: customer.id, type: SENT, summary: "Asked for a code by email" });
  });
}

export async function confirmCode(token: string, browser: string, raw: unknown): Promise<void> {
  const holder = await holderOf("account", token);
  const { code } = parseInput(schema, raw);
  // A refusal is returned, since throwing it would undo the count of tries.
  const refusal = await db().transaction(async (tx) => {
    const which = held(holder, browser);
    const row = await findRow(tx, accountCodes, which, "update");
    if (row?.confirmedAt) return null;
    if (!row) return "That code has expired. Ask for a new one.";
    if (row.tries >= TRIES) return "That was too many tries. Ask for a new code.";
    const right = row.codeHash === sha256(`${browser} ${code}`);
    const confirmed = { confirmedAt: now(), expiresAt: fromNow(CONFIRMATION_LASTS) };
    await tx
      .update(accountCodes)
      .set(right ? confirmed : { tries: row.tries + 1 })
      .where(which);
    if (!right) return "That is not the code. Use the latest one that you asked for in this browser.";
    const summary = "Entered the code from their email";
    await recordEvent(tx, holder.ctx, { subjectId: holder.customer.id, type: "customer.code_confirmed", summary });
    return null;
  });
  if (refusal) throw invalidField("code", refusal);
}
