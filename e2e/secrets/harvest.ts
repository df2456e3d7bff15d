// Picks the secrets out of a value. It shares no rule with lib/base/crypto/mask.ts, so that it sees what that misses.

const SECRET_NAME =
  /secret$|token$|password|passphrase|assertion|^authorization$|verifier$|(api|private|cookie)[-_]?key$|^pem$|^encrypted|^cardId$/i;
const NUMBER_NAME = /(account|id|identity|passport|document)_?(number|no)$|^(identity|number)$/i;
const ACCOUNT_HEADING = /acc(ount)?\W*(n[or]|number|$)/i;
const LINK = /\/(?:pay|pay\/card|account|invoice|link|consent|subscribe|invite|setup)\/([0-9a-z]{32,40})\b/g;
/** Anything shorter turns up by chance. */
const SHORTEST = 7;

/** Each secret, with where it was first learnt. */
export class Secrets extends Map<string, string> {
  add(value: unknown, source: string) {
    const text = String(value ?? "").trim();
    // A key's lines are escaped in JSON, so each is looked for by itself.
    const parts = text.includes("PRIVATE KEY-----")
      ? (text.match(/[\w+/]{64,}/g) ?? [])
      : [/^[\d -]+$/.test(text) ? text.replace(/\D/g, "") : text.replace(/^(Bearer|Basic) /, "")];
    for (const part of parts)
      if (part.length >= SHORTEST && !part.includes("••") && !this.has(part)) this.set(part, source);
  }

  /** Adds what stands under a secret's name at any depth, and the token of any link. */
  harvest(value: unknown, source: string, name = "") {
    const inner = typeof value === "string" ? parseObject(value) : value;
    if (inner instanceof Object) {
      for (const [key, item] of Object.entries(inner))
        this.harvest(item, source, name === "card" && key === "id" ? "cardToken" : Array.isArray(inner) ? name : key);
      return;
    }
    const text = String(value ?? "");
    // Paydesk's own ids go by some of the same names.
    if (/^[a-z]{3}_[0-9a-z]{20}$/.test(text)) return;
    if (SECRET_NAME.test(name) || (NUMBER_NAME.test(name) && /\d{4}/.test(text))) this.add(text, `${source}, ${name}`);
    for (const [, token] of text.matchAll(LINK)) this.add(token, `${source}, a link`);
  }

  /** Adds the numbers under an account's heading in a CSV file. Any other file has none. */
  harvestFile(text: string, source: string) {
    const [headings, ...rows] = text.split(/\r?\n/).map((line) => line.split(/[,;\t]/.exec(text)?.[0]));
    for (const [index, heading] of headings.entries()) {
      if (!ACCOUNT_HEADING.test(heading)) continue;
      for (const row of rows) this.add(/^"?([\d -]+)"?$/.exec(row[index] ?? "")?.[1], source);
    }
  }
}

export function parseObject(text: string): object | undefined {
  try {
    return /^\s*[[{]/.test(text) ? JSON.parse(text) : undefined;
  } catch {
    return undefined;
  }
}
