import { cookies } from "next/headers";
import { cookieName, usesHttps } from "@/lib/base/browser/cookies";
import { DAY, SECOND } from "@/lib/base/clock";
import { isToken, randomText } from "@/lib/base/ids";

/** The secret that ties a return from the bank to the browser that set off. */
export async function readBrowserSecret(): Promise<string | undefined> {
  const secret = (await cookies()).get(cookieName("link"))?.value;
  return isToken(secret) ? secret : undefined;
}

export async function ensureBrowserSecret(): Promise<string> {
  const secret = (await readBrowserSecret()) ?? randomText(32);
  await writeCookie("link", secret);
  return secret;
}

export async function writeCookie(cookie: "link" | "back", value: string): Promise<void> {
  (await cookies()).set(cookieName(cookie), value, {
    httpOnly: true,
    sameSite: "lax",
    secure: usesHttps(),
    path: "/",
    maxAge: DAY / SECOND,
  });
}
