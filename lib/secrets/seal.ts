import { createCipheriv, createDecipheriv, randomBytes } from "node:crypto";
import { settings } from "@/lib/settings";

const IV_BYTES = 12;
const TAG_BYTES = 16;

/** Where a sealed value lives. It opens there only, so a value copied to another row is useless. */
export type Place = readonly [rowId: string, field: string];

/** AES-256-GCM under the first key, as `<key id>.<base64url of iv, tag and ciphertext>`. */
export function seal(place: Place, plain: string): string {
  const [id, key] = [...keyring()][0] as [string, Buffer];
  const iv = randomBytes(IV_BYTES);
  const cipher = createCipheriv("aes-256-gcm", key, iv).setAAD(Buffer.from(place.join("/")));
  const text = Buffer.concat([cipher.update(plain, "utf8"), cipher.final()]);
  return `${id}.${Buffer.concat([iv, cipher.getAuthTag(), text]).toString("base64url")}`;
}

export function unseal(place: Place, sealed: string): string {
  const [id = "", body = ""] = sealed.split(".");
  const key = keyring().get(id);
  if (!key) throw new Error(`PAYDESK_KEYS has no key "${id}", which ${place.join("/")} is sealed with.`);
  const bytes = Buffer.from(body, "base64url");
  const decipher = createDecipheriv("aes-256-gcm", key, bytes.subarray(0, IV_BYTES), { authTagLength: TAG_BYTES })
    .setAAD(Buffer.from(place.join("/")))
    .setAuthTag(bytes.subarray(IV_BYTES, IV_BYTES + TAG_BYTES));
  return Buffer.concat([decipher.update(bytes.subarray(IV_BYTES + TAG_BYTES)), decipher.final()]).toString();
}

function keyring(): Map<string, Buffer> {
  const entries = settings().PAYDESK_KEYS.split(",");
  return new Map(
    entries.map((entry) => {
      const [id = "", key = ""] = entry.split(":");
      return [id, Buffer.from(key, "base64")];
    }),
  );
}
