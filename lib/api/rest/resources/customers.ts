import { z } from "zod";
import { found } from "@/lib/base/errors";
import { createCustomer } from "@/lib/parties/customers/create";
import { readCustomer } from "@/lib/parties/customers/get";
import { type ListedCustomer, listCustomers, withBalances } from "@/lib/parties/customers/list";
import { updateCustomer } from "@/lib/parties/customers/update";
import type { Context } from "@/lib/platform/access/context";
import { listQuery, pageOf, toPage } from "../lists";
import { metadataInput, metadataObject } from "../objects/shop";
import { operation, type Section } from "../operation";
import { amountObject, objectFields, textInput, toAmount, toObject } from "../shapes";
import { accountLinkOperations } from "./account-links";

const customer = z
  .object({
    ...objectFields("customer"),
    name: z.string(),
    email: z.string().nullable(),
    phone: z.string().nullable().describe("In international form: `+27825550100`."),
    reference: z.string().nullable().describe("Your own number for them."),
    address: z.string().nullable(),
    vatNumber: z.string().nullable(),
    metadata: metadataObject.describe("Your own keys and values. Empty if there are none."),
    balance: amountObject.describe(
      "What they owe on open invoices, less their credit. Negative if they are in credit.",
    ),
  })
  .meta({ id: "Customer" });

const fields = z.strictObject({
  name: textInput(100).meta({ example: "Sample Customer" }),
  email: textInput(254).nullish().meta({ example: "customer@example.com" }),
  phone: textInput(30).nullish().meta({ example: "082 555 0100" }),
  reference: textInput(100).nullish().describe("Unique in any letter case. A repeat answers 409."),
  address: textInput(300).nullish().describe("For tax invoices. It may have several lines."),
  vatNumber: textInput(30).nullish().describe("For tax invoices."),
  metadata: metadataInput,
});

function present(row: ListedCustomer): z.input<typeof customer> {
  return toObject(customer, { ...row, metadata: row.metadata ?? {}, balance: toAmount(row.balance) });
}

async function read(ctx: Context, { id }: { id: string }): Promise<z.input<typeof customer>> {
  return present(found(await withBalances([await readCustomer(ctx, id)]), "customer"));
}

export const customersApi: Section = {
  name: "Customers",
  description: "The people and businesses who pay you.",
  operations: [
    operation({
      name: "listCustomers",
      method: "GET",
      path: "/customers",
      summary: "List customers",
      scope: "customers:read",
      query: listQuery,
      answer: pageOf(customer),
      run: async (ctx, { query }) => toPage(await listCustomers(ctx, query), present),
    }),
    operation({
      name: "createCustomer",
      method: "POST",
      path: "/customers",
      summary: "Add a customer",
      scope: "customers:write",
      // Other examples need a customer who can be reached.
      body: fields.meta({ example: { name: "Sample Customer", email: "customer@example.com", phone: "082 555 0100" } }),
      creates: "/customers",
      answer: customer,
      run: async (ctx, { body, idempotencyKey }) => read(ctx, await createCustomer(ctx, { ...body, idempotencyKey })),
    }),
    operation({
      name: "getCustomer",
      method: "GET",
      path: "/customers/{id}",
      summary: "Get a customer",
      description:
        "After two customers are merged, either id names the one that stays, here and in every other request.",
      scope: "customers:read",
      answer: customer,
      run: read,
    }),
    operation({
      name: "updateCustomer",
      method: "PATCH",
      path: "/customers/{id}",
      summary: "Change a customer",
      description:
        "A field that is left out stays as it is. `null` clears any but the name. `metadata` is replaced whole.",
      scope: "customers:write",
      body: fields.partial(),
      answer: customer,
      run: async (ctx, { id, body }) => read(ctx, await updateCustomer(ctx, { ...body, id })),
    }),
    ...accountLinkOperations,
  ],
};
