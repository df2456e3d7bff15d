import { z } from "zod";
import { readAccount } from "@/lib/parties/linked-accounts/get";
import { cancelLink } from "@/lib/parties/linked-accounts/linking/cancel";
import { createLink } from "@/lib/parties/linked-accounts/linking/create";
import { readLink } from "@/lib/parties/linked-accounts/linking/get";
import { listLinks } from "@/lib/parties/linked-accounts/linking/list";
import { LINK_STANDINGS } from "@/lib/parties/linked-accounts/linking/rules";
import { listAccounts } from "@/lib/parties/linked-accounts/list";
import { unlinkAccount } from "@/lib/parties/linked-accounts/unlink";
import { listQuery, pageOf, toPage } from "../lists";
import {
  accountObject,
  accountStatus,
  linkRequestObject,
  presentAccount,
  presentLinkRequest,
} from "../objects/account";
import { connectionInput, contactInput, customerFilter } from "../objects/recurring";
import { shopInput } from "../objects/shop";
import { operation, type Section } from "../operation";
import { idInput } from "../shapes";

export const accountsApi: Section = {
  name: "Linked accounts",
  description:
    "Bank accounts that customers have linked, so that they can pay without logging in again. A link request gives the page at which a customer links one.",
  operations: [
    operation({
      name: "listLinkedAccounts",
      method: "GET",
      path: "/linked-accounts",
      summary: "List linked accounts",
      scope: "accounts:read",
      query: listQuery.extend({ status: accountStatus.optional(), customerId: customerFilter }),
      answer: pageOf(accountObject),
      run: async (ctx, { query }) =>
        toPage(await listAccounts(ctx, { ...query, customer: query.customerId }), presentAccount),
    }),
    operation({
      name: "getLinkedAccount",
      method: "GET",
      path: "/linked-accounts/{id}",
      summary: "Get a linked account",
      scope: "accounts:read",
      answer: accountObject,
      run: async (ctx, { id }) => presentAccount(await readAccount(ctx, id)),
    }),
    operation({
      name: "unlinkAccount",
      method: "POST",
      path: "/linked-accounts/{id}/unlink",
      summary: "Unlink an account",
      description:
        "Destroys the account's tokens. Its payments and payouts stay. An account that is unlinked already is given back as it is.",
      scope: "accounts:write",
      answer: accountObject,
      async run(ctx, { id }) {
        await unlinkAccount(ctx, id);
        return presentAccount(await readAccount(ctx, id));
      },
    }),
    operation({
      name: "listLinkRequests",
      method: "GET",
      path: "/link-requests",
      summary: "List link requests",
      description:
        "Whoever has a request's `url` can link an account to its customer, so reading them takes the scope to write.",
      scope: "accounts:write",
      query: listQuery.extend({ status: z.enum(LINK_STANDINGS).optional(), customerId: customerFilter }),
      answer: pageOf(linkRequestObject),
      run: async (ctx, { query }) =>
        toPage(await listLinks(ctx, { ...query, customer: query.customerId }), presentLinkRequest),
    }),
    operation({
      name: "createLinkRequest",
      method: "POST",
      path: "/link-requests",
      summary: "Ask a customer to link an account",
      description:
        "Send the customer to the answer's `url`, which lasts seven days. When the request is `done`, its `accountId` is the linked account.",
      scope: "accounts:write",
      body: z.strictObject({
        customerId: idInput("cus"),
        accountId: idInput("acc").optional().describe("One of the customer's accounts, to renew it."),
        connectionId: connectionInput,
        ...contactInput,
        ...shopInput,
      }),
      creates: "/link-requests",
      answer: linkRequestObject,
      async run(ctx, { body, idempotencyKey }) {
        const { id } = await createLink(ctx, { ...body, idempotencyKey });
        return presentLinkRequest(await readLink(ctx, id));
      },
    }),
    operation({
      name: "getLinkRequest",
      method: "GET",
      path: "/link-requests/{id}",
      summary: "Get a link request",
      scope: "accounts:write",
      answer: linkRequestObject,
      run: async (ctx, { id }) => presentLinkRequest(await readLink(ctx, id)),
    }),
    operation({
      name: "cancelLinkRequest",
      method: "POST",
      path: "/link-requests/{id}/cancel",
      summary: "Cancel a link request",
      description:
        "Its `url` stops working. Once the customer has used it, this is a conflict: unlink the account instead.",
      scope: "accounts:write",
      answer: linkRequestObject,
      async run(ctx, { id }) {
        await cancelLink(ctx, id);
        return presentLinkRequest(await readLink(ctx, id));
      },
    }),
  ],
};
