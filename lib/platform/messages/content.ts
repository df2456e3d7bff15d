import { eq } from "drizzle-orm";
import { db } from "@/db/client";
import { type MessageRow, messages } from "@/db/schema/messages";
import { unseal } from "@/lib/base/crypto/seal";
import type { PublicEvent } from "@/lib/base/types/events";
import type { ShortMessage } from "@/lib/base/types/messages";
import { findRow } from "@/lib/platform/rows";

export const MESSAGE_EVENT = "message.due";

/** What a message's outgoing event said, if it had one. */
export function contentOf({ id, kind, sealedContent }: MessageRow): ShortMessage | null {
  return kind !== "code" && sealedContent ? JSON.parse(unseal([id, "sealedContent"], sealedContent)) : null;
}

/** An event is kept for good and in the clear, so a message's words, link and number are added as it is delivered. */
export async function withContent(event: PublicEvent): Promise<PublicEvent> {
  if (event.type !== MESSAGE_EVENT) return event;
  const row = await findRow(db(), messages, eq(messages.id, event.data.id));
  const content = (row && contentOf(row)) ?? { text: null, link: null, phone: null };
  return { ...event, data: { ...event.data, ...content } };
}
