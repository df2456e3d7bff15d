import { and, eq, isNotNull } from "drizzle-orm";
import { db } from "@/db/client";
import type { Customer } from "@/db/schema/customers";
import { mandates } from "@/db/schema/mandates";
import { type MessageRow, messages } from "@/db/schema/messages";
import { payments } from "@/db/schema/payments";
import { kindOf } from "@/lib/base/ids";
import { settings } from "@/lib/base/settings";
import { MESSAGE_KINDS, type MessageKind } from "@/lib/base/types/messages";
import { loadCustomer } from "@/lib/parties/customers/load";
import { authorize, type Context, can } from "@/lib/platform/access/context";
import { findOwned, ownedBy } from "@/lib/platform/access/owned";
import { composeDebts, composeLink, composeMandate } from "./compose";
import type { Sending } from "./input";
import type { Letter } from "./letters";
import { hasGateway, loadSender, type Sender, waitsForMorning } from "./load";
import { dialled } from "./party";
import { shortText } from "./render";
import { AT_NIGHT, KIND_WORDS } from "./words";

export interface KindView {
  kind: MessageKind;
  sending: Sending;
  opening: string;
  reminderDays: number[];
}

export interface MessagesView {
  canMail: boolean;
  hasGateway: boolean;
  hasSupportEmail: boolean;
  atNight: boolean;
  kinds: KindView[];
  waiting: number;
}

export async function getMessageSettings(ctx: Context): Promise<MessagesView> {
  authorize(ctx, "messages.send");
  const [{ choices, letterhead }, gateway, waiting] = await Promise.all([
    loadSender(db(), ctx),
    hasGateway(db(), ctx),
    db().$count(messages, and(ownedBy(messages, ctx), isNotNull(messages.dueAt))),
  ]);
  const { enabled, manual, openings, reminderDays, atNight } = choices;
  return {
    canMail: Boolean(settings().SMTP_URL),
    hasGateway: gateway,
    hasSupportEmail: letterhead.supportEmail !== null,
    atNight,
    kinds: MESSAGE_KINDS.map((kind) => ({
      kind,
      sending: !enabled.includes(kind) ? "off" : manual.includes(kind) ? "manual" : "on",
      opening: openings[kind] ?? KIND_WORDS[kind].opening,
      reminderDays,
    })),
    waiting,
  };
}

export interface Subject {
  id: string;
  customerId: string | null;
  status: string;
}

/** Most pages are of records in other statuses, and are spared the rest of the work. */
const SENDABLE_IN = ["open", "paid", "queued", "pending"];

export interface Outreach {
  /** Opens WhatsApp with the words typed. Null if there is nothing to send. */
  whatsAppUrl: string | null;
  waiting: Pick<MessageRow, "id" | "kind" | "detail">[];
  remindersStopped: boolean;
}

/** For the page of an invoice, a payment or a mandate. */
export async function getOutreach(ctx: Context, { id, customerId, status }: Subject): Promise<Outreach | null> {
  authorize(ctx, "customers.read");
  const queued = await db()
    .select()
    .from(messages)
    .where(and(ownedBy(messages, ctx), eq(messages.subjectId, id), eq(messages.status, "queued")));
  if (queued.length === 0 && !SENDABLE_IN.includes(status)) return null;

  const [sender, customer] = await Promise.all([
    loadSender(db(), ctx),
    customerId ? loadCustomer(db(), ctx, customerId) : null,
  ]);
  const letter = can(ctx, "messages.send") && !customer?.erasedAt && (await letterAbout(id, sender, customer));
  const text = letter && typeof letter !== "string" && shortText(sender.letterhead.name, ctx.mode, letter);
  // Without a number, WhatsApp asks whom it is for.
  const number = dialled(customer?.phone)?.slice(1) ?? "";
  return {
    whatsAppUrl: text ? `https://wa.me/${number}?text=${encodeURIComponent(text)}` : null,
    waiting: queued.map(({ id, kind, detail }) => ({ id, kind, detail: waitsForMorning(sender) ? AT_NIGHT : detail })),
    remindersStopped: Boolean(customer?.remindersStoppedAt),
  };
}

async function letterAbout(id: string, sender: Sender, customer: Customer | null): Promise<Letter | string | null> {
  if (kindOf(id) === "payment") return composeLink(await findOwned(db(), payments, sender, id, "payment"), sender);
  if (kindOf(id) === "mandate") return composeMandate(await findOwned(db(), mandates, sender, id, "mandate"), sender);
  return customer && (await composeDebts("invoice", [{ subjectId: id, cause: null }], sender, customer)).letter;
}
