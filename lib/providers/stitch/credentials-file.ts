import { z } from "zod";

/** What Paydesk takes from the credentials JSON that Stitch issues for a client. */
export interface CredentialsFile {
  clientId: string;
  /** A client that signs with a private key has none. */
  clientSecret?: string;
  name?: string;
  redirectUrls?: string[];
  refreshLifetimeSeconds?: number;
}

const absent = <Schema extends z.ZodType>(schema: Schema) =>
  z.preprocess((value) => (value === null || value === "" ? undefined : value), schema.optional());

const word = z.string("must be text").trim();
const secret = z.union([word, z.object({ value: word }).transform(({ value }) => value)], "must be text");
const SECONDS = "must be a whole number of seconds";

const fields = z.object({
  id: absent(word),
  clientid: absent(word),
  secret: absent(secret),
  clientsecret: absent(secret),
  // Only a suggestion, so one that did not survive its encoding is dropped.
  name: absent(word.regex(/^[^\ufffd\p{Cc}]*$/u)).catch(undefined),
  redirecturls: absent(z.array(word, "must be a list of URLs")),
  slidingrefreshtokenlifetime: absent(
    z.coerce
      .number(SECONDS)
      .int(SECONDS)
      .min(0, SECONDS)
      .max(2 ** 31 - 1, "is too large"),
  ),
});

/** Reads the file's text. No error quotes it, since it holds a secret. */
export function readCredentialsFile(text: string): CredentialsFile | { error: string } {
  const json = parse(text.trim());
  if ("error" in json) return json;
  if (!isObject(json.value)) return { error: "This is JSON, but not one client's credentials." };

  const top = entriesOf(json.value);
  const nested = top.get("client")?.value;
  const entries = new Map([...top, ...(isObject(nested) ? entriesOf(nested) : [])]);
  const read = fields.safeParse(Object.fromEntries([...entries].map(([name, { value }]) => [name, value])));
  if (!read.success) {
    const [issue] = read.error.issues;
    return { error: `"${entries.get(String(issue?.path[0]))?.key}" in this file ${issue?.message}.` };
  }

  const { data } = read;
  const clientId = data.clientid ?? data.id;
  if (!clientId) return { error: 'This file has no client ID: neither "id" nor "clientId" is in it.' };
  return {
    clientId,
    clientSecret: data.clientsecret ?? data.secret,
    name: data.name,
    redirectUrls: data.redirecturls,
    refreshLifetimeSeconds: data.slidingrefreshtokenlifetime || undefined,
  };
}

function parse(text: string): { value: unknown } | { error: string } {
  if (text === "") return { error: "This file is empty." };
  if (text.includes("-----BEGIN ") && !text.startsWith("{")) {
    return { error: "This is a key or a certificate, not the credentials JSON. A key goes under Private key." };
  }
  if (text.startsWith("PK\x03\x04")) return { error: "This is a zip archive. Unpack it, and choose the JSON file." };
  if (text.startsWith("{\\rtf")) return { error: "This file was saved as rich text. Save it as plain text." };
  try {
    return { value: JSON.parse(text) };
  } catch (error) {
    if (/[{,]\s*[“”]/.test(text)) return { error: "An editor has made this file's quotes curly. Use the original." };
    const position = /at position (\d+)/.exec(String(error))?.[1];
    const where = position ? `: it goes wrong on line ${text.slice(0, Number(position)).split("\n").length}` : "";
    return { error: `This file is not valid JSON${where}. Choose the file as Stitch sent it, or type the values.` };
  }
}

function isObject(value: unknown): value is object {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** By a name that `clientId`, `client_id` and `ClientID` share. */
function entriesOf(object: object): Map<string, { key: string; value: unknown }> {
  return new Map(
    Object.entries(object).map(([key, value]) => [key.toLowerCase().replace(/[\s_-]/g, ""), { key, value }]),
  );
}
