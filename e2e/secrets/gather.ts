import { createDecipheriv } from "node:crypto";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Cell } from "@/test/dump";
import { seenFile } from "./browser";
import { parseObject, Secrets } from "./harvest";

/** The sandbox's collections in which a row's id is itself a secret. */
const SECRET_IDS = [
  "tokens",
  "refreshTokens",
  "codes",
  "softyTokens",
  "signingRequests",
  "cards",
  "card-entries",
  "vaultTokens",
];

const readJson = (file: string) => JSON.parse(readFileSync(file, "utf8"));
const readLines = (file: string) =>
  existsSync(file)
    ? readFileSync(file, "utf8")
        .split("\n")
        .slice(0, -1)
        .flatMap((line) => JSON.parse(line))
    : [];

/** Every secret that an installation, its sandbox and the tests' browsers have held. */
export function gatherSecrets(dataDir: string, sandboxDir: string, cells: Cell[]) {
  const secrets = new Secrets();
  const keys = new Map<string, string>(
    readJson(join(dataDir, "keys.json"))
      .PAYDESK_KEYS.split(",")
      .map((entry) => entry.split(":")),
  );
  for (const key of keys.values()) secrets.add(key, "a file, keys.json");
  for (const name of readdirSync(dataDir).filter((name) => name.endsWith(".json")))
    secrets.harvest(readJson(join(dataDir, name)), `a file, ${name}`);

  for (const [secret, source] of readLines(seenFile())) secrets.add(secret, source);

  // The books are a journal, so they still hold what was replaced or deleted.
  for (const [collection, id, row] of readLines(join(sandboxDir, "books.jsonl"))) {
    const source = `the sandbox, ${collection}`;
    if (SECRET_IDS.includes(collection)) secrets.add(id, source);
    secrets.add(/^(?:AccessToken|AuthorizationCode):(.+)/.exec(id)?.[1], source);
    secrets.harvest(row, source);
  }

  for (const { column, text } of cells) {
    const [, keyId, body] = /^([\w-]+)\.([\w-]{38,})$/.exec(text) ?? [];
    if (!keys.has(keyId)) continue;
    const plain = decrypt(keys.get(keyId), Buffer.from(body, "base64url"));
    const source = `a sealed value, ${column}`;
    if (!parseObject(plain) || column === "webhooks.sealed_body") secrets.add(unquote(plain), source);
    secrets.harvest(plain, source);
  }
  return secrets;
}

/** The tag is left unchecked, so that a value opens without its place, and a new column needs no listing. */
function decrypt(key: string, sealed: Buffer) {
  const [iv, text] = [sealed.subarray(0, 12), sealed.subarray(28)];
  return createDecipheriv("aes-256-gcm", Buffer.from(key, "base64"), iv).update(text).toString();
}

const unquote = (text: string) => text.replace(/^"(.*)"$/, "$1");
