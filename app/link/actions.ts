"use server";

import { redirect } from "next/navigation";
import { load } from "@/app/_server/load";
import { loggedAction } from "@/app/_server/logged-action";
import { linkPath } from "@/lib/linking/rules";
import { startLink } from "@/lib/linking/start";
import { ensureBrowserSecret } from "./browser";

export async function startLinkAction(token: string): Promise<void> {
  return loggedAction(async () => {
    const departure = await load(startLink(token, await ensureBrowserSecret()));
    redirect("url" in departure ? departure.url : linkPath(token, departure.problem));
  });
}
