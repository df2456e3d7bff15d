import { and, count, countDistinct, eq, inArray, lte, type SQL, sql } from "drizzle-orm";
import { z } from "zod";
import { db, type Executor } from "@/db/client";
import { customers } from "@/db/schema/customers";
import { invoices, tenders } from "@/db/schema/invoices";
import { mandates } from "@/db/schema/mandates";
import { payments } from "@/db/schema/payments";
import { now } from "@/lib/base/clock";
import { counted } from "@/lib/base/counts";
import { AppError } from "@/lib/base/errors";
import { line } from "@/lib/base/input/fields";
import { parseInput } from "@/lib/base/input/parse";
import { settings } from "@/lib/base/settings";
import { SENDABLE_KINDS, type SendableKind } from "@/lib/base/types/messages";
import { listedInvoices } from "@/lib/billing/invoices/list";
import { IS_CALLED_OFF } from "@/lib/movements/checkout/called-off";
import { authorize, type Context } from "@/lib/platform/access/context";
import { ownedBy } from "@/lib/platform/access/owned";
import { recordEvent } from "@/lib/platform/events/record";
import { isCatchingUp } from "@/lib/platform/idempotency/held";
import { isLink } from "@/lib/platform/messages/causes";
import { queueMessages } from "@/lib/platform/messages/queue";
import { hasMessage, owing } from "./debts";
import { hasGateway, loadSender, type Sender, waitsForMorning } from "./load";
import { KIND_WORDS, LEFT_OUT, type LeftOut, NO_SMTP } from "./words";

export const MOST_NAMED = 1000;
/** More than this wait behind other mail. */
const FEW = 20;

const schema = z
  .object({
    kind: z.enum(SENDABLE_KINDS, "Choose what to send."),
    ids: z.array(line("an id", 40)).min(1, "Name at least one.").max(MOST_NAMED).optional(),
    /** Those of /invoices, for all its pages. */
    filters: z.record(z.string(), z.string()).optional(),
    /** From the review, so that nothing goes for an invoice that was made after it. */
    asOf: z.iso.datetime().optional(),
  })
  .refine(({ kind, ids, filters }) => (ids ? !filters : filters && SUBJECTS[kind].table === invoices), {
    path: ["ids"],
    error: "Give either ids or, for invoices and reminders, a filter.",
  });

export type SendInput = z.input<typeof schema>;

const INVOICES = { table: invoices, permission: "invoices.read", noun: "invoice" } as const;
const SUBJECTS = {
  invoice: INVOICES,
  reminder: INVOICES,
  link: { table: payments, permission: "payments.read", noun: "payment link" },
  mandate: { table: mandates, permission: "mandates.read", noun: "mandate" },
} as const;

type Channels = Sender & { hasGateway: boolean };
type Tests = Partial<Record<LeftOut, SQL>>;

/** Why a row gets no message, first reason first. The check before sending has the last word. */
function testsOf({ kind, ids }: SendInput, sender: Channels): Tests {
  const id = SUBJECTS[kind].table.id;
  const earlier = (condition: SQL) => hasMessage(id, sql`m.kind = ${kind} and ${condition}`);
  const today = sql`${sender.today}::timestamp at time zone ${sender.timeZone}`;
  const byEmail = settings().SMTP_URL ? sql`${customers.email} is not null` : sql`false`;
  const bySms = sender.hasGateway ? sql`${customers.phone} is not null` : sql`false`;
  const debited = sql`${invoices.status} = 'open' and ${owing()} = 0`;

  const own: Record<SendableKind, Tests> = {
    // One that is named may be paid, or sent before: a customer asks for a copy.
    invoice: ids
      ? { settled: sql`${invoices.status} not in ('open', 'paid')` }
      : { settled: sql`${invoices.status} <> 'open'`, debited, sent: earlier(sql`m.status = 'sent'`) },
    reminder: {
      settled: sql`${invoices.status} <> 'open'`,
      debited,
      stopped: sql`${customers.remindersStoppedAt} is not null`,
    },
    link: {
      closed: sql`not (${payments.status} in ('queued', 'pending') and ${isLink("payments")})
        or exists (select from ${tenders} where ${tenders.id} = ${payments.id} and ${IS_CALLED_OFF})`,
    },
    mandate: { closed: sql`${mandates.status} not in ('queued', 'pending')` },
  };
  return {
    ...own[kind],
    waiting: earlier(sql`m.status = 'queued'`),
    // It may go again to an address that has been corrected.
    today: earlier(sql`m.status = 'sent' and m.ended_at >= ${today}
      and (m.recipient is not distinct from ${customers.email} or not ${byEmail})`),
    unreachable: sql`not (${byEmail} or ${bySms})`,
  };
}

function chosenRows(tx: Executor, ctx: Context, input: SendInput, sender: Channels) {
  const { kind, ids, filters, asOf } = input;
  const { table } = SUBJECTS[kind];
  const cases = Object.entries(testsOf(input, sender)).map(([name, test]) => sql`when ${test} then ${name}`);
  return tx
    .select({
      id: sql<string>`${table.id}`.as("chosen_id"),
      customerId: sql<string>`${customers.id}`.as("party_id"),
      amount: (table === invoices ? owing() : sql`0`).as("owing"),
      leftOut: sql<LeftOut | null>`case ${sql.join(cases, sql` `)} end`.as("left_out"),
    })
    .from(table)
    .leftJoin(customers, eq(customers.id, table.customerId))
    .where(
      and(
        ids ? and(ownedBy(table, ctx), inArray(table.id, ids)) : listedInvoices(ctx, filters),
        asOf ? lte(table.createdAt, new Date(asOf)) : undefined,
      ),
    )
    .as("chosen");
}

export interface SendReview {
  /** How many records a message is about, and how many messages they make. */
  subjects: number;
  messages: number;
  /** What is to pay on those invoices. */
  amount: number;
  leftOut: { reason: LeftOut; count: number }[];
  /** Why nothing can go. `off` is mended in Settings. */
  obstacle: { code: "off" | "no_channel" | "restored"; text: string } | null;
  atNight: boolean;
  byEmail: boolean;
  bySms: boolean;
  asOf: string;
}

async function obstacleTo(tx: Executor, kind: SendableKind, sender: Channels): Promise<SendReview["obstacle"]> {
  if (!sender.choices.enabled.includes(kind)) {
    const text = `“${KIND_WORDS[kind].label}” is switched off in ${sender.mode} mode. An owner or admin can switch it on in Settings, under Messages.`;
    return { code: "off", text };
  }
  if (!settings().SMTP_URL && !sender.hasGateway) return { code: "no_channel", text: NO_SMTP };
  if (!(await isCatchingUp(tx, sender))) return null;
  return { code: "restored", text: "Paydesk is catching up after a restore. Try again once it knows who has paid." };
}

async function plan(tx: Executor, ctx: Context, raw: unknown) {
  authorize(ctx, "messages.send");
  const input = parseInput(schema, raw);
  const { permission, noun, table } = SUBJECTS[input.kind];
  authorize(ctx, permission);
  const asOf = input.asOf ?? now().toISOString();
  const sender = { ...(await loadSender(tx, ctx)), hasGateway: await hasGateway(tx, ctx) };
  const chosen = chosenRows(tx, ctx, { ...input, asOf }, sender);
  const groups = await tx
    .select({
      reason: chosen.leftOut,
      count: count(),
      customers: countDistinct(chosen.customerId),
      amount: sql`sum(${chosen.amount})`.mapWith(Number),
    })
    .from(chosen)
    .groupBy(sql`1`);
  if (input.ids && groups.reduce((sum, group) => sum + group.count, 0) < new Set(input.ids).size)
    throw new AppError("not_found", `One of those ${noun}s was not found.`);

  const going = groups.find(({ reason }) => reason === null);
  const review: SendReview = {
    subjects: going?.count ?? 0,
    messages: (table === invoices ? going?.customers : going?.count) ?? 0,
    amount: going?.amount ?? 0,
    leftOut: (Object.keys(LEFT_OUT) as LeftOut[]).flatMap((reason) =>
      groups.filter((group) => group.reason === reason).map(({ count }) => ({ reason, count })),
    ),
    obstacle: await obstacleTo(tx, input.kind, sender),
    atNight: waitsForMorning(sender),
    byEmail: Boolean(settings().SMTP_URL),
    bySms: sender.hasGateway,
    asOf,
  };
  return { input, chosen, review };
}

/** Says what `sendMessagesFor` would queue, and what it would leave out. */
export async function reviewSending(ctx: Context, raw: unknown): Promise<SendReview> {
  return (await plan(db(), ctx, raw)).review;
}

/** Queues the messages that someone asks for, in one statement however many. A repeat on the same day adds none. */
export function sendMessagesFor(ctx: Context, raw: unknown): Promise<SendReview> {
  return db().transaction(async (tx) => {
    const { input, chosen, review } = await plan(tx, ctx, raw);
    if (review.obstacle) throw new AppError("conflict", review.obstacle.text);
    const { kind, ids } = input;
    const going = tx.select({ id: chosen.id, party: chosen.customerId }).from(chosen);
    const subjects = going.where(sql`${chosen.leftOut} is null`).getSQL();
    const queued = await queueMessages(tx, ctx, { kind, subjects, cause: null, bulk: review.subjects > FEW });
    if (queued === 0) return { ...review, subjects: 0, messages: 0, amount: 0 };

    const only = ids?.length === 1 ? ids[0] : undefined;
    const many = `${kind === "reminder" ? "Reminders" : "Messages"} were queued for ${counted(queued, SUBJECTS[kind].noun)}`;
    await recordEvent(tx, ctx, {
      subjectId: only ?? ctx.organizationId,
      type: "message.requested",
      summary: only ? `${KIND_WORDS[kind].label} was queued to be sent` : many,
    });
    return { ...review, subjects: queued };
  });
}
