import { z } from "zod";
import { kindOf } from "@/lib/base/ids";
import { STATUSES } from "@/lib/base/types/movements";
import { cancelCollection } from "@/lib/billing/collections/cancel";
import { createCollection } from "@/lib/billing/collections/create";
import { listCollections, readCollection } from "@/lib/billing/collections/list";
import { openPeriods } from "@/lib/billing/collections/open-periods";
import { readMandate } from "@/lib/billing/mandates/get";
import { readDebitOrder } from "@/lib/billing/softycomp/orders/get";
import type { Context } from "@/lib/platform/access/context";
import { listQuery, pageOf, toPage } from "../lists";
import { collectionObject, periodObject, presentCollection, presentPeriod } from "../objects/collection";
import { customerFilter } from "../objects/recurring";
import { operation, type Section } from "../operation";
import { amountInput, idInput, textInput } from "../shapes";

async function read(ctx: Context, { id }: { id: string }): Promise<z.input<typeof collectionObject>> {
  return presentCollection(ctx, await readCollection(ctx, id));
}

export const collectionsApi: Section = {
  name: "Collections",
  description:
    "Payments under a Stitch mandate, whether Paydesk made them by its schedule or you asked for them. Softy Comp collects its debit orders itself, so they have none here.",
  operations: [
    operation({
      name: "listCollections",
      method: "GET",
      path: "/collections",
      summary: "List collections",
      scope: "payments:read",
      query: listQuery.extend({
        status: z.enum(STATUSES).optional(),
        mandateId: idInput("man").optional().describe("Only those under this mandate."),
        customerId: customerFilter,
      }),
      answer: pageOf(collectionObject),
      async run(ctx, { query }) {
        const page = await listCollections(ctx, { ...query, mandate: query.mandateId, customer: query.customerId });
        return toPage(page, (row) => presentCollection(ctx, row));
      },
    }),
    operation({
      name: "listOpenPeriods",
      method: "GET",
      path: "/mandates/{id}/periods",
      summary: "See which periods can be collected",
      description:
        "The periods that a mandate allows today, that are still owed, and that have no collection under way or paid. There are none for a mandate that is not `active`, has no schedule, or is Softy Comp's.",
      scope: "mandates:read",
      answer: z.object({ data: z.array(periodObject).describe("Earliest first, and twelve at most.") }),
      async run(ctx, { id }) {
        const mandate = await (kindOf(id) === "debitOrder" ? readDebitOrder(ctx, id) : readMandate(ctx, id));
        return { data: mandate.kind === "softycomp" ? [] : (await openPeriods(ctx, mandate)).map(presentPeriod) };
      },
    }),
    operation({
      name: "createCollection",
      method: "POST",
      path: "/collections",
      summary: "Collect under a mandate",
      description:
        "The mandate must be `active` with no `termsChange`, and the amount within its terms. A period is collected once, whoever asks and with whatever key: a second collection for it is a conflict, and so is one for a period whose invoice is no longer open. A period that has no invoice gets one for the amount, and the collection takes what the customer's credit leaves of it.\n\nA card or Capitec Pay collection is sent at once. A DebiCheck collection stays `queued` until it goes in a run. If the card's bank wants the customer's approval, the collection is `pending`: send them its `url`.",
      scope: "collections:write",
      body: z.strictObject({
        mandateId: idInput("man"),
        amount: amountInput,
        period: textInput(10)
          .optional()
          .describe(
            "One from `GET /mandates/{id}/periods`. Required if the mandate has a schedule, and refused if it has none.",
          )
          .meta({ example: "2030-03-01" }),
        invoiceId: idInput("ivc")
          .optional()
          .describe(
            "The customer's invoice that it pays, for no more than is outstanding. A period with a set amount, or with an invoice, pays only its own, and naming that invoice names the period.",
          ),
        description: textInput(200).optional().describe("Left out, it is the mandate's."),
        notCollected: idInput("pay")
          .optional()
          .describe(
            "The period's `inDoubt`, once Stitch has confirmed that it will not collect that one. Without it, a period in doubt is a conflict.",
          ),
      }),
      movesMoney: true,
      creates: "/collections",
      answer: collectionObject,
      run: async (ctx, { body, idempotencyKey }) =>
        read(ctx, await createCollection(ctx, { ...body, amount: body.amount.quantity, idempotencyKey })),
    }),
    operation({
      name: "getCollection",
      method: "GET",
      path: "/collections/{id}",
      summary: "Get a collection",
      scope: "payments:read",
      answer: collectionObject,
      run: read,
    }),
    operation({
      name: "cancelCollection",
      method: "POST",
      path: "/collections/{id}/cancel",
      summary: "Cancel a collection that has not been sent",
      description:
        "Paydesk does not collect its period by itself after that, and its invoice is still owed. A collection that Stitch may already have, or that is in a DebiCheck run, is a conflict.",
      scope: "collections:write",
      answer: collectionObject,
      async run(ctx, call) {
        await cancelCollection(ctx, (await readCollection(ctx, call.id)).id);
        return read(ctx, call);
      },
    }),
  ],
};
