import { cookies } from "next/headers";
import { writeCookie } from "@/app/link/browser";
import { cookieName } from "@/lib/base/browser/cookies";

// The page that a browser set off from. A payment link can be forwarded, and must not lead anyone else there.

export function rememberPage(path: string): Promise<void> {
  return writeCookie("back", path);
}

export async function rememberedPage(): Promise<string | undefined> {
  return (await cookies()).get(cookieName("back"))?.value.match(/^\/(?:account|invoice)\/[0-9a-z]{32}$/)?.[0];
}
