import { z } from "zod";
import { getAccountUrl, replaceAccountLink } from "@/lib/billing/portal/share";
import type { Context } from "@/lib/platform/access/context";
import { type Operation, operation } from "../operation";

const accountLink = z
  .object({
    url: z
      .string()
      .describe("Whoever has it can see what the customer owes and has paid, so give it to them alone.")
      .meta({ example: "https://pay.example.com/account/0123456789abcdefghjkmnpqrstvwxyz" }),
  })
  .meta({ id: "AccountLink" });

async function read(ctx: Context, { id }: { id: string }): Promise<z.input<typeof accountLink>> {
  return { url: await getAccountUrl(ctx, id) };
}

export const accountLinkOperations: Operation[] = [
  operation({
    name: "getAccountLink",
    method: "GET",
    path: "/customers/{id}/link",
    summary: "Get the link to a customer's own page",
    description: "It does not expire, and stays the same until it is replaced.",
    scope: "customers:write",
    answer: accountLink,
    run: read,
  }),
  operation({
    name: "replaceAccountLink",
    method: "POST",
    path: "/customers/{id}/link/replace",
    summary: "Replace the link to a customer's own page",
    description: "The old link stops working at once, and each of the customer's invoices gets a new `url`.",
    scope: "customers:write",
    answer: accountLink,
    async run(ctx, call) {
      await replaceAccountLink(ctx, call.id);
      return read(ctx, call);
    },
  }),
];
