import { settings } from "@/lib/base/settings";

const NAMES = {
  session: "authjs.session-token",
  callback: "authjs.callback-url",
  verifier: "authjs.pkce.code_verifier",
  state: "authjs.state",
  nonce: "authjs.nonce",
  link: "paydesk.link",
  back: "paydesk.back",
};

export function usesHttps(): boolean {
  return new URL(settings().PAYDESK_URL).protocol === "https:";
}

/** The prefix keeps a neighbouring subdomain from planting the cookie. A browser takes it only with the path `/`. */
export function cookieName(cookie: keyof typeof NAMES): string {
  return `${usesHttps() ? "__Host-" : ""}${NAMES[cookie]}`;
}
