import { z } from "zod";
import { EVENT_TYPES, TEST_EVENT } from "@/lib/platform/events/catalogue";
import { getEvent } from "@/lib/platform/events/get";
import { listEvents } from "@/lib/platform/events/list";
import { EVENT_STATUSES } from "@/lib/platform/events/statuses";
import { listQuery, pageOf, toPage } from "../lists";
import { metadataObject } from "../objects/shop";
import { operation, type Section } from "../operation";
import { amountObject, idInput, instant, textInput } from "../shapes";

const event = z
  .object({
    id: z.string().describe("Also the `webhook-id` of its deliveries."),
    type: z
      .string()
      .describe(`More may be added. Today: ${[...EVENT_TYPES, TEST_EVENT].map((type) => `\`${type}\``).join(", ")}.`),
    createdAt: instant.describe("When Paydesk recorded the change."),
    mode: z.enum(["test", "live"]),
    data: z
      .object({
        id: z.string(),
        object: z.string().describe("The first part of the type."),
        version: z.int().describe("Counts this object's events. The highest is the latest."),
        status: z.string().nullable(),
        statusReason: z.string().nullish(),
        amount: amountObject.optional(),
        outstanding: amountObject.optional().describe("What is still owed on an invoice."),
        dueDate: z.iso.date().optional().describe("An invoice's."),
        reference: z.string().optional(),
        method: z.string().optional().describe("A payment's."),
        kind: z.string().optional().describe("A message's or a mandate's; `debit_order` for one at Softy Comp."),
        customerId: z.string().nullish(),
        invoiceIds: z.array(z.string()).optional().describe("What a payment pays, or was meant to pay."),
        paymentId: z.string().optional(),
        mandateId: z.string().nullish(),
        subscriptionId: z.string().nullish(),
        subjectIds: z.array(z.string()).optional().describe("What a message is about."),
        text: z
          .string()
          .nullish()
          .describe("A message's, with its link. Only in a webhook's body, as are the next two."),
        link: z.string().nullish(),
        phone: z.string().nullish(),
        planId: z.string().optional(),
        linkRequestId: z
          .string()
          .optional()
          .describe("In `linked_account.linked`: the request that the customer used."),
        metadata: metadataObject
          .optional()
          .describe("The object's own. In `linked_account.linked`, its link request's."),
      })
      .describe("The object as it was at the change."),
  })
  .meta({ id: "Event" });

const query = listQuery.omit({ from: true, to: true }).extend({
  after: idInput("evt").optional().describe("The id of the last event read, which is what `nextCursor` holds."),
  order: z.enum(["newest", "oldest"]).default("newest").describe("Which come first."),
  type: textInput(60).optional().describe("A type, or all of an object's: `payment.*`."),
  objectId: textInput(24).optional().describe("The events of one object."),
  status: z.enum(EVENT_STATUSES).optional().describe("The object's status at the event."),
  q: textInput(200).optional().describe("An event's or object's id, or part of a type or reference."),
});

export const eventsApi: Section = {
  name: "Events",
  description: "Every change, over all providers, in the form that webhook endpoints receive.",
  operations: [
    operation({
      name: "listEvents",
      method: "GET",
      path: "/events",
      summary: "List events",
      description:
        "To poll, pass `order=oldest`, and as `after` the id of the last event that you handled. No event ever appears behind that one.",
      scope: "events:read",
      query,
      answer: pageOf(event).extend({ data: z.array(event) }),
      run: async (ctx, { query }) => toPage({ ...(await listEvents(ctx, query)), previousCursor: null }, (row) => row),
    }),
    operation({
      name: "getEvent",
      method: "GET",
      path: "/events/{id}",
      summary: "Get an event",
      scope: "events:read",
      answer: event,
      run: (ctx, { id }) => getEvent(ctx, id),
    }),
  ],
};
