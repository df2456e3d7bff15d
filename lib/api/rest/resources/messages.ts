import { z } from "zod";
import type { MessageRow } from "@/db/schema/messages";
import { INVOICE_STATUSES } from "@/lib/base/types/invoices";
import { MESSAGE_KINDS, MESSAGE_STATUSES, SENDABLE_KINDS } from "@/lib/base/types/messages";
import { getMessage, listMessages } from "@/lib/billing/messages/list";
import { MOST_NAMED, reviewSending, sendMessagesFor } from "@/lib/billing/messages/send";
import { LEFT_OUT, type LeftOut } from "@/lib/billing/messages/words";
import { contentOf } from "@/lib/platform/messages/content";
import { listQuery, pageOf, toPage } from "../lists";
import { operation, type Section } from "../operation";
import { idInput, instant, objectFields, toObject } from "../shapes";

const subjectId = z
  .string()
  .regex(/^[a-z]{3}_[0-9a-z]{20}$/, "Give an id.")
  .meta({ example: "ivc_0123456789abcdefghjk" });

const message = z
  .object({
    ...objectFields("message"),
    kind: z.enum([...MESSAGE_KINDS, "code"]),
    subjectId: z.string().describe("The invoice, payment, mandate, subscription or payout that it is about."),
    status: z.enum(MESSAGE_STATUSES).describe("`withheld` is one that the check before sending stopped."),
    detail: z.string().nullable().describe("Why it waits, or what became of it, in words."),
    endedAt: instant.nullable(),
    text: z.string().nullable().describe("For an SMS, with its link. Set on the message that a `message.due` names."),
    link: z.string().nullable(),
    phone: z.string().nullable().describe("In international form: `+27825550100`."),
  })
  .meta({ id: "Message" });

function present(row: MessageRow): z.input<typeof message> {
  const content = contentOf(row) ?? { text: null, link: null, phone: null };
  return toObject(message, { ...row, ...content, endedAt: row.endedAt?.toISOString() ?? null });
}

const sending = z
  .object({
    subjects: z.int().describe("How many invoices, links or mandates were queued."),
    messages: z.int().describe("How many messages they make: a customer's invoices go in one."),
    leftOut: z.array(z.object({ reason: z.enum(Object.keys(LEFT_OUT) as LeftOut[]), count: z.int() })),
    atNight: z.boolean().describe("They wait for the morning."),
  })
  .meta({ id: "Sending" });

export const messagesApi: Section = {
  name: "Messages",
  description: "What customers and suppliers are told, by email or through your own SMS gateway.",
  operations: [
    operation({
      name: "sendMessages",
      method: "POST",
      path: "/messages/send",
      summary: "Send invoices, reminders, links or mandates",
      description:
        "Give either `ids` or `invoices`. The kind must be switched on in Settings. What is waiting, or was sent today to the same address, is left out, so a repeat is safe.",
      scope: "messages:send",
      body: z.strictObject({
        kind: z.enum(SENDABLE_KINDS),
        ids: z.array(subjectId).min(1).max(MOST_NAMED).optional().describe("Of invoices, payments or mandates."),
        invoices: z
          .strictObject({
            status: z.enum([...INVOICE_STATUSES, "overdue"]).optional(),
            customerId: idInput("cus").optional(),
            dueFrom: listQuery.shape.from,
            dueTo: listQuery.shape.to,
          })
          .optional()
          .describe("All the invoices that match, however many. An invoice that was sent before is not sent again."),
        dryRun: z.boolean().default(false).describe("Only count them."),
      }),
      answer: sending,
      async run(ctx, { body: { kind, ids, invoices, dryRun } }) {
        const { customerId: customer, ...rest } = invoices ?? {};
        const filters = invoices && { ...rest, ...(customer && { customer }) };
        const { subjects, messages, leftOut, atNight } = await (dryRun ? reviewSending : sendMessagesFor)(ctx, {
          kind,
          ids,
          filters,
        });
        return { subjects, messages, leftOut, atNight };
      },
    }),
    operation({
      name: "listMessages",
      method: "GET",
      path: "/messages",
      summary: "List messages",
      scope: "messages:send",
      query: listQuery.extend({
        status: z.enum(MESSAGE_STATUSES).optional(),
        kind: z.enum(MESSAGE_KINDS).optional(),
        subjectId: subjectId.optional(),
      }),
      answer: pageOf(message),
      run: async (ctx, { query }) => toPage(await listMessages(ctx, query), present),
    }),
    operation({
      name: "getMessage",
      method: "GET",
      path: "/messages/{id}",
      summary: "Get a message",
      scope: "messages:send",
      answer: message,
      run: async (ctx, { id }) => present(await getMessage(ctx, id)),
    }),
  ],
};
