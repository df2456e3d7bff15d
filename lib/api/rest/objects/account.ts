import { z } from "zod";
import { linkUrl } from "@/lib/parties/linked-accounts/linking/get";
import type { LinkRow } from "@/lib/parties/linked-accounts/linking/list";
import { LINK_STANDINGS, standingOf } from "@/lib/parties/linked-accounts/linking/rules";
import type { AccountRow } from "@/lib/parties/linked-accounts/load";
import { conditionOf } from "@/lib/parties/linked-accounts/rules";
import { instant, objectFields, toObject } from "../shapes";
import { shopObject } from "./shop";

export const accountStatus = z.enum(["active", "needs_customer", "review", "unlinked"]);

export const accountObject = z
  .object({
    ...objectFields("linked_account"),
    status: accountStatus.describe(
      "`needs_customer`: the bank wants the customer back, so send a link request with this `accountId`. `review`: the holder's name differs from the customer's, and no money moves until a person approves it.",
    ),
    customerId: z.string(),
    connectionId: z.string(),
    holderName: z.string().nullable().describe("As the bank has it. Null if the bank did not say."),
    bank: z.string().describe("Stitch's id for the bank.").meta({ example: "fnb" }),
    last4: z.string().describe("The end of the account number.").meta({ example: "4560" }),
    product: z
      .string()
      .nullable()
      .describe("The bank's name for the kind of account.")
      .meta({ example: "Cheque account" }),
  })
  .meta({ id: "LinkedAccount" });

export function presentAccount(row: AccountRow): z.input<typeof accountObject> {
  return toObject(accountObject, { ...row, status: conditionOf(row), holderName: row.name || null });
}

export const linkRequestObject = z
  .object({
    ...objectFields("link_request"),
    status: z
      .enum(LINK_STANDINGS)
      .describe(
        "`identifying`: the customer has agreed at their bank, and Paydesk has yet to learn which account. `done`: see `accountId`.",
      ),
    url: z.string().describe("The page to send the customer to."),
    customerId: z.string(),
    connectionId: z.string(),
    accountId: z
      .string()
      .nullable()
      .describe("Once `done`, the linked account. Before that, the account to renew, if any."),
    expiresAt: instant,
    ...shopObject,
  })
  .meta({ id: "LinkRequest" });

export function presentLinkRequest(row: LinkRow): z.input<typeof linkRequestObject> {
  return toObject(linkRequestObject, {
    ...row,
    metadata: row.metadata ?? {},
    status: standingOf(row),
    url: linkUrl(row),
    expiresAt: row.expiresAt.toISOString(),
  });
}
