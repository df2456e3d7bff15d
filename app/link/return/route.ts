import { redirect } from "next/navigation";
import type { NextRequest } from "next/server";
import { readBrowserSecret } from "@/app/link/browser";
import { finishLink } from "@/lib/linking/finish";
import { linkPath } from "@/lib/linking/rules";

/** Stitch sends the customer back here. Moving on at once keeps the code out of the page and its history. */
export async function GET(request: NextRequest): Promise<never> {
  const { token, problem } = await finishLink(request.nextUrl.searchParams, await readBrowserSecret());
  redirect(token ? linkPath(token, problem) : "/link/elsewhere");
}
