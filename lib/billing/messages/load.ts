import { and, eq, sql } from "drizzle-orm";
import type { Executor } from "@/db/client";
import { endpoints } from "@/db/schema/endpoints";
import { type MessageSettings, messageSettings } from "@/db/schema/messages";
import { organizations } from "@/db/schema/organizations";
import { now } from "@/lib/base/clock";
import { dayOf, formatInstant } from "@/lib/base/days";
import type { Owner } from "@/lib/base/types/access";
import type { Letterhead } from "@/lib/base/types/letterhead";
import { loadLetterhead } from "@/lib/organizations/settings/letterhead";
import { ownedBy } from "@/lib/platform/access/owned";
import { MESSAGE_EVENT } from "@/lib/platform/messages/content";
import { findRow, loadRow } from "@/lib/platform/rows";
import { DAYTIME, DEFAULT_REMINDER_DAYS } from "./words";

export type Choices = Pick<MessageSettings, "enabled" | "manual" | "openings" | "reminderDays" | "atNight">;

const UNTOUCHED: Choices = {
  enabled: [],
  manual: [],
  openings: {},
  reminderDays: DEFAULT_REMINDER_DAYS,
  atNight: false,
};

/** Whose message it is, as they stand now. */
export interface Sender extends Owner {
  choices: Choices;
  letterhead: Letterhead;
  timeZone: string;
  today: string;
  hour: number;
}

export async function loadSender(tx: Executor, { organizationId, mode }: Owner): Promise<Sender> {
  const owner = { organizationId, mode };
  const [choices = UNTOUCHED, letterhead, { timeZone }] = await Promise.all([
    findRow(tx, messageSettings, ownedBy(messageSettings, owner)),
    loadLetterhead(tx, organizationId),
    loadRow(tx, organizations, organizationId, "organization"),
  ]);
  const hour = Number(formatInstant(now(), { timeZone, hour: "numeric", hourCycle: "h23" }));
  return { ...owner, choices, letterhead, timeZone, today: dayOf(now(), timeZone), hour };
}

export function waitsForMorning({ hour, choices }: Sender): boolean {
  return !choices.atNight && (hour < DAYTIME.from || hour >= DAYTIME.until);
}

/** Whether an endpoint asks for messages by name. One that takes every event is no sign of an SMS gateway. */
export async function hasGateway(tx: Executor, owner: Owner): Promise<boolean> {
  const named = sql`${endpoints.eventTypes} && array[${MESSAGE_EVENT}, 'message.*']::text[]`;
  return (await tx.$count(endpoints, and(ownedBy(endpoints, owner), eq(endpoints.status, "enabled"), named))) > 0;
}
