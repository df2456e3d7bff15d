import { and, eq } from "drizzle-orm";
import { z } from "zod";
import { db, type Transaction } from "@/db/client";
import { type MessageSettings, messageSettings, messages } from "@/db/schema/messages";
import { now } from "@/lib/base/clock";
import { dayOf, laterDay } from "@/lib/base/days";
import { AppError, found, invalidField } from "@/lib/base/errors";
import { parseInput } from "@/lib/base/input/parse";
import { type MessageKind, SENDABLE_KINDS } from "@/lib/base/types/messages";
import { authorize, type Context } from "@/lib/platform/access/context";
import { newRow, ownedBy } from "@/lib/platform/access/owned";
import { recordEvent } from "@/lib/platform/events/record";
import { findRow, updateRow } from "@/lib/platform/rows";
import { kindInput } from "./input";
import { AT_NIGHT, DEFAULT_REMINDER_DAYS, describeSchedule, KIND_WORDS } from "./words";

async function lockSettings(tx: Transaction, ctx: Context): Promise<MessageSettings> {
  const untouched = { ...newRow("message", ctx), reminderDays: DEFAULT_REMINDER_DAYS };
  await tx.insert(messageSettings).values(untouched).onConflictDoNothing();
  return found([await findRow(tx, messageSettings, ownedBy(messageSettings, ctx), "no key update")], "setting");
}

/** What waits for the morning is checked again now. */
async function recheck(tx: Transaction, ctx: Context, kind?: MessageKind): Promise<void> {
  const waiting = and(eq(messages.status, "queued"), eq(messages.detail, AT_NIGHT), kind && eq(messages.kind, kind));
  await tx
    .update(messages)
    .set({ dueAt: now() })
    .where(and(ownedBy(messages, ctx), waiting));
}

const SWITCHED = { off: "switched off", manual: "set to go only on request", on: "switched on" };

/** Saves one kind. Switching it on sends nothing about the past. */
export async function saveMessageKind(ctx: Context, raw: unknown): Promise<{ id: string }> {
  authorize(ctx, "messages.configure");
  const { kind, sending, opening, ...input } = parseInput(kindInput, raw);
  if (sending === "manual" && !SENDABLE_KINDS.some((each) => each === kind))
    throw invalidField("sending", "This kind has no Send button. Switch it on or off.");

  return db().transaction(async (tx) => {
    const row = await lockSettings(tx, ctx);
    const toggled = (kinds: MessageKind[], on: boolean) => [
      ...kinds.filter((each) => each !== kind),
      ...(on ? [kind] : []),
    ];
    const reminderDays = input.reminderDays ?? row.reminderDays;
    const scheduled = kind === "reminder" && sending === "on";
    if (scheduled && reminderDays.length === 0) throw invalidField("reminderDays", "Give at least one day.");

    await updateRow(tx, messageSettings, row.id, {
      enabled: toggled(row.enabled, sending !== "off"),
      manual: toggled(row.manual, sending === "manual"),
      openings: { ...row.openings, [kind]: opening },
      ...(kind === "reminder" && {
        reminderDays,
        remindAt: scheduled ? now() : null,
        // Steps that passed before today are not made up.
        remindFrom: laterDay(row.remindFrom ?? "", dayOf(now(), ctx.timeZone)),
      }),
    });
    if (sending === "off") await recheck(tx, ctx, kind);
    await recordEvent(tx, ctx, {
      subjectId: ctx.organizationId,
      type: "messages.changed",
      summary: `The message “${KIND_WORDS[kind].label}” was saved, and is ${SWITCHED[sending]}`,
      detail: [scheduled && describeSchedule(reminderDays), `It opens: ${opening}`].filter(Boolean).join(" "),
    });
    return { id: row.id };
  });
}

/** For someone who tries test mode in the evening. Live messages always wait for the morning. */
export async function setNightSending(ctx: Context, raw: unknown): Promise<void> {
  authorize(ctx, "messages.configure");
  const atNight = parseInput(z.enum(["on", "off"], "Choose on or off."), raw) === "on";
  if (ctx.mode !== "test") throw new AppError("conflict", "Live messages never go at night.");
  await db().transaction(async (tx) => {
    await updateRow(tx, messageSettings, (await lockSettings(tx, ctx)).id, { atNight });
    await recheck(tx, ctx);
    const summary = `Test messages now ${atNight ? "go at night too" : "wait for the morning"}`;
    await recordEvent(tx, ctx, { subjectId: ctx.organizationId, type: "messages.changed", summary });
  });
}
