import { cookies } from "next/headers";
import { DAY, SECOND } from "@/lib/clock";
import { isToken, randomText } from "@/lib/ids";
import { settings } from "@/lib/settings";

const COOKIE = "paydesk.link";

/** The secret that ties a return from the bank to the browser that set off. */
export async function readBrowserSecret(): Promise<string | undefined> {
  const secret = (await cookies()).get(COOKIE)?.value;
  return isToken(secret) ? secret : undefined;
}

export async function ensureBrowserSecret(): Promise<string> {
  const secret = (await readBrowserSecret()) ?? randomText(32);
  const secure = settings().PAYDESK_URL.startsWith("https:");
  (await cookies()).set(COOKIE, secret, {
    httpOnly: true,
    sameSite: "lax",
    secure,
    path: "/link",
    maxAge: DAY / SECOND,
  });
  return secret;
}
