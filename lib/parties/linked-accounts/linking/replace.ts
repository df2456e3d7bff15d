import { and, eq, gt } from "drizzle-orm";
import { db } from "@/db/client";
import { type LinkRequest, linkRequests } from "@/db/schema/linked-accounts";
import { now } from "@/lib/base/clock";
import { AppError } from "@/lib/base/errors";
import { newId } from "@/lib/base/ids";
import { lockAccount } from "@/lib/parties/linked-accounts/load";
import { chooseConnection } from "@/lib/parties/stitch/choose";
import { authorize, type Context } from "@/lib/platform/access/context";
import { findRow, loadRow } from "@/lib/platform/rows";
import { LINKING_SCOPE, linkPayee, openLink } from "./open";

/** Asks for an account whose linking unlinks this one. A repeat gets the same link. */
export async function replaceAccount(ctx: Context, id: string, returnUrl: string | null): Promise<LinkRequest> {
  authorize(ctx, "accounts.manage");
  return db().transaction(async (tx) => {
    const { customerId, connectionId, status } = await lockAccount(tx, ctx, id);
    if (status === "unlinked") throw new AppError("conflict", "This account has been unlinked.");
    const open = and(eq(linkRequests.state, "open"), gt(linkRequests.expiresAt, now()));
    const successor = and(eq(linkRequests.customerId, customerId), eq(linkRequests.replacesId, id));
    const begun = await findRow(tx, linkRequests, and(successor, open));
    if (begun) return begun;

    const connection = await chooseConnection(tx, ctx, connectionId, LINKING_SCOPE);
    linkPayee(connection);
    const link = { id: newId("linkRequest"), customerId, returnUrl, replacesId: id };
    await openLink(tx, connection, ctx.actor, link);
    return loadRow(tx, linkRequests, link.id, "link");
  });
}
