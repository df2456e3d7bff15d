import { createRequire } from "node:module";
import { randomText } from "@/lib/base/ids";
import { SCOPE_HEADER } from "@/lib/platform/live/scope";
import { builtActions, fill } from "./entry-points";

const { encodeReply } = createRequire(import.meta.url)("next/dist/compiled/react-server-dom-turbopack/client.edge");

/** `outcome` is `allowed`, or the kind of refusal, in the same words for pages, routes, actions and the API. */
export interface Answer {
  outcome: string;
  text: string;
  value?: unknown;
}

const STATUSES: Record<number, string> = {
  400: "invalid",
  401: "signed_out",
  403: "forbidden",
  404: "not_found",
  409: "conflict",
};
const SENT_AWAY: Record<string, string> = { "/sign-in": "signed_out", "/no-access": "forbidden" };

export async function send(url: string, init: RequestInit): Promise<Answer> {
  const response = await fetch(url, { ...init, redirect: "manual" });
  const { status, headers } = response;
  const endless = headers.get("content-type") === "text/event-stream";
  if (endless) await response.body?.cancel();
  const location = headers.get("location") ?? "";
  const text = location + (endless ? "" : await response.text());
  if (status >= 400) return { outcome: STATUSES[status] ?? `status ${status}`, text };
  return { outcome: SENT_AWAY[new URL(location || "/", url).pathname] ?? "allowed", text };
}

/** Calls server actions as their pages do. An array is several arguments, and a form gets its idempotency key. */
export function actionsAt(url: string) {
  const actions = builtActions();
  return async (name: string, { cookie = "", scope = "" }, input?: unknown): Promise<Answer> => {
    const form = input?.constructor === Object ? { idempotencyKey: `k${randomText(20)}`, ...input } : input;
    const action = actions[name];
    if (!action) throw new Error(`The build has no action ${name}.`);
    const { id, page } = action;
    const args = Array.isArray(form) ? form : [form];
    // A customer's action comes from the page of the link that it names.
    const segment = page.includes("[token]") ? (args[0].token ?? args[0]) : "x";
    const answer = await send(url + fill(page, segment), {
      method: "POST",
      headers: { cookie, origin: url, accept: "text/x-component", "next-action": id, [SCOPE_HEADER]: scope },
      body: await encodeReply(args),
    });
    const row = /"a":"\$@(\w+)"/.exec(answer.text)?.[1];
    const line = new RegExp(`^${row}:(\\{"ok":.*)$`, "m").exec(answer.text)?.[1];
    if (!line) return answer;
    const { ok, code, value, message } = JSON.parse(line);
    return { outcome: ok ? "allowed" : code, value, text: `${message ?? ""}\n${answer.text}` };
  };
}
