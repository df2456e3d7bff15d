import { linkRequests } from "@/db/schema/linked-accounts";
import { authorize, type Context } from "@/lib/access/context";
import { ownedRow } from "@/lib/access/owned";
import { found } from "@/lib/errors";
import { type Activity, activityOf } from "@/lib/events/activity";
import { settings } from "@/lib/settings";
import { type LinkRow, selectLinks } from "./list";
import { linkPath } from "./rules";

export interface LinkDetail {
  link: LinkRow;
  /** What to send the customer. */
  url: string;
  activity: Activity;
}

export async function getLink(ctx: Context, id: string): Promise<LinkDetail> {
  authorize(ctx, "accounts.link");
  const link = found(await selectLinks().where(ownedRow(linkRequests, ctx, id)), "link");
  return { link, url: settings().PAYDESK_URL + linkPath(link.token), activity: await activityOf(ctx, id) };
}
