import { maskDigits } from "@/lib/base/crypto/mask";

const HIDDEN = "••••";
const MAX_TEXT = 8000;

const SECRET_KEY =
  /secret|token|password|authorization|cookie|assertion|credential|signature|sealed|(api|private)_?key/i;
const PERSONAL_KEY =
  /e-?mail|phone|mobile|msisdn|(account|id|card)_?number|identi|passport|holder|payer|recipient|(name|address)$|^to$/i;
/** These hold one of Paydesk's own ids, which says nothing about a person. */
const OWN_ID = /^[a-z]{3}_[0-9a-z]{20}$/;

// In order: a URL's password must go before what follows it can pass for an email address.
const PATTERNS: [RegExp, string][] = [
  [/\nparams: [\s\S]*?(?=\n\s+at |$)/g, `\nparams: ${HIDDEN}`],
  [/(:\/\/[^\s:/]{0,200}):[^\s/]{1,500}@/g, `$1:${HIDDEN}@`],
  [/\?[\w.%[\]-]{1,100}=[^\s"')]*/g, `?${HIDDEN}`],
  [/\b(Bearer|Basic) +[\w.~+/=-]{8,}/gi, `$1 ${HIDDEN}`],
  [/((?:secret|token|password|assertion)"?(?:=|: ?"))[^\s"&]+/gi, `$1${HIDDEN}`],
  [/\beyJ[\w-]+\.[\w-]+\.[\w-]*|\b(?:whsec|pdsk)_[\w+/=]+|\b[0-9a-z]{32}\b/g, HIDDEN],
  [/(\/(?:pay|card|account|invoice|link|consent|subscribe|invite|setup)\/)[\w-]{20,}/g, `$1${HIDDEN}`],
  [/[\p{L}\p{N}._%+'-]{1,64}(?:@|%40)[\p{L}\p{N}.-]{1,255}\.\p{L}{2,}/gu, `${HIDDEN}@${HIDDEN}`],
  // Nine digits or more, however they are grouped: a phone, account or identity number. A date is left alone.
  [/(?<![\w-])(?!\d{4}-\d\d-\d\d\b)\+?\(?\d(?:[ ()-]{0,2}\d){8,19}(?![\w-])/g, HIDDEN],
];

export function maskText(text: string): string {
  const cut = text.length > MAX_TEXT ? `${text.slice(0, MAX_TEXT).replace(/\S{1,500}$/, "")}…` : text;
  return maskDigits(PATTERNS.reduce((masked, [pattern, mask]) => masked.replace(pattern, mask), cut));
}

/** One line of JSON, with secrets and personal data hidden by their key or by their look. */
export function maskLine(line: string): string {
  const { level, time, pid, hostname, ...fields } = JSON.parse(line);
  return `${JSON.stringify({ level, time, pid, hostname, ...(mask(fields, "") as object) })}\n`;
}

function mask(value: unknown, key: string): unknown {
  if (value === null || typeof value === "boolean" || (typeof value === "string" && OWN_ID.test(value))) return value;
  if (SECRET_KEY.test(key) || PERSONAL_KEY.test(key)) return HIDDEN;
  if (typeof value === "string") return maskText(value);
  if (typeof value !== "object") return value;
  if (Array.isArray(value)) return value.map((item) => mask(item, key));
  return Object.fromEntries(Object.entries(value).map(([name, item]) => [name, mask(item, name)]));
}
