import { withRetries } from "../backoff";
import { ProviderError } from "../errors";
import { onRecord, parseJson, request, statusError } from "../http";
import { watched } from "../watch";
import { lowerKeys, unreadableReply, wireId, wireText } from "./read";
import { withSoftyToken } from "./token";
import type { SoftyApi } from "./types";

const HIDDEN = /^(idnumber|registrationnumber|filedata|tinyurl)$/i;

/** A call's JSON, or null for no content. A refusal is thrown, whatever HTTP status it came with. */
export function callSofty(api: SoftyApi, access: "read" | "write", path: string, body?: object): Promise<unknown> {
  const method = body ? "POST" : "GET";
  const sent = body && JSON.stringify(body);
  return withRetries(access, () =>
    withSoftyToken(api, (token) =>
      watched("Softy Comp", async () => {
        const headers = { authorization: `Bearer ${token}`, "content-type": "application/json" };
        const reply = await onRecord(
          request(api.url + path, { method, headers, body: sent }),
          (outcome) =>
            api.onExchange?.({ operation: `${method} ${path}`, request: forRecord(sent ?? "{}"), ...outcome }),
          forRecord,
        );

        const json = parseJson(reply.text);
        const { success, messages, message } = lowerKeys(json);
        const said = [messages ?? message].flat().map(wireText).join(" ").trim() || undefined;
        if (reply.status < 200 || reply.status > 299) throw statusError(reply, said);
        if (success === false) throw new ProviderError("refused", "refused", said ?? "Softy Comp gave no reason.");
        return reply.status === 204 ? null : json;
      }),
    ),
  );
}

/** A write that answers `{value, success, messages}`. Returns the id in `value`. */
export async function saveAtSofty(api: SoftyApi, path: string, body: object): Promise<string> {
  const { value, success } = lowerKeys(await callSofty(api, "write", path, body));
  const id = wireId(value);
  if (success !== true || !id) throw unreadableReply();
  return id;
}

/** A list is about other customers too, so only its length is kept. */
function forRecord(text: string): string {
  const value = parseJson(text);
  if (value === undefined) return text;
  if (Array.isArray(value)) return JSON.stringify(`A list of ${value.length}`);
  return JSON.stringify(value, (key, item) => (item && HIDDEN.test(key) ? "••••" : item));
}
