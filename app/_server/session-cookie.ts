import { cookies } from "next/headers";
import { settings } from "@/lib/settings";

export function usesHttps(): boolean {
  return new URL(settings().PAYDESK_URL).protocol === "https:";
}

/** The value of the cookie that next-auth sets at sign-in. */
export async function sessionToken(): Promise<string | undefined> {
  // Reading the request before the settings tells Next.js that this cannot run at build time.
  const jar = await cookies();
  return jar.get(`${usesHttps() ? "__Secure-" : ""}authjs.session-token`)?.value;
}
