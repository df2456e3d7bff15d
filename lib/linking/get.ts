import { linkRequests } from "@/db/schema/linked-accounts";
import { authorize, type Context } from "@/lib/access/context";
import { ownedRow } from "@/lib/access/owned";
import { found } from "@/lib/errors";
import { type Activity, activityOf } from "@/lib/events/activity";
import { linkTokenOf } from "@/lib/links/token";
import { settings } from "@/lib/settings";
import { type LinkRow, selectLinks } from "./list";
import { linkPath } from "./rules";

export interface LinkDetail {
  link: LinkRow;
  /** What to send the customer. */
  url: string;
  activity: Activity;
}

export function linkUrl(link: LinkRow): string {
  return settings().PAYDESK_URL + linkPath(linkTokenOf(link));
}

export async function readLink(ctx: Context, id: string): Promise<LinkRow> {
  authorize(ctx, "accounts.link");
  return found(await selectLinks().where(ownedRow(linkRequests, ctx, id)), "link");
}

export async function getLink(ctx: Context, id: string): Promise<LinkDetail> {
  const link = await readLink(ctx, id);
  return { link, url: linkUrl(link), activity: await activityOf(ctx, id) };
}
