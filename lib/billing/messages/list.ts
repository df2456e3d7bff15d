import { and } from "drizzle-orm";
import { z } from "zod";
import { db } from "@/db/client";
import { type MessageRow, messages } from "@/db/schema/messages";
import { optional } from "@/lib/base/input/fields";
import { parseInput } from "@/lib/base/input/parse";
import { MESSAGE_KINDS, MESSAGE_STATUSES } from "@/lib/base/types/messages";
import { authorize, type Context } from "@/lib/platform/access/context";
import { findOwned } from "@/lib/platform/access/owned";
import { equals } from "@/lib/platform/lists/conditions";
import { idFilter, listFilters, statusFilter } from "@/lib/platform/lists/filters";
import { type Page, paginate } from "@/lib/platform/lists/paginate";

const schema = listFilters.extend({
  status: statusFilter(MESSAGE_STATUSES),
  kind: optional(z.enum(MESSAGE_KINDS, "That is not a kind of message.")),
  subjectId: idFilter,
});

export async function listMessages(ctx: Context, input: unknown): Promise<Page<MessageRow>> {
  authorize(ctx, "messages.send");
  const filters = parseInput(schema, input);
  const { status, kind, subjectId } = filters;
  const where = and(
    equals(messages.status, status),
    equals(messages.kind, kind),
    equals(messages.subjectId, subjectId),
  );
  return paginate(ctx, { table: messages, query: db().select().from(messages), filters, where });
}

export async function getMessage(ctx: Context, id: string): Promise<MessageRow> {
  authorize(ctx, "messages.send");
  return findOwned(db(), messages, ctx, id, "message");
}
