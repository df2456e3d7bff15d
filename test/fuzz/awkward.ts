import fc from "fast-check";

/** What databases, dates, numbers and object keys are known to trip over. */
const DECIMALS = ["0", "-0", "-1", "0.001", "1e21", "1.5", "2147483648", "9007199254740993", "9999999999999.99", "٣"];
const TIMES = [
  ...["0000-01-01", "0001-01-01", "1899-12-31", "2026-02-30", "9999-12-31", "0000-00", "9999-12"],
  ...["0000-01-01T00:00:00Z", "9999-12-31T23:59:59-12:00", "-000001-01-01T00:00:00Z", "+275760-09-13T00:00:00Z"],
];
const URLS = ["https://example.com/\0a", "https://example.com/\ud800", `https://example.com/${"a".repeat(9000)}`];
const WORDS = [
  "",
  "\0",
  "a\0b",
  "\ud800",
  "\udc00abc",
  "😀😀a😀a",
  "constructor",
  "a".repeat(3000),
  `a${"😀".repeat(300)}`,
];
const TEXTS = [
  ...[...WORDS, ...DECIMALS, ...TIMES, ...URLS],
  ...[" ", "a\nb", "\u202e", "İ", "'", '"', "\\", "%", "_", "=1+1", "__proto__", "null", "NaN", "Infinity", "true"],
  ...["１２", "9".repeat(400), "pay_0123456789abcdefghjk"],
];

const NUMBERS = [0, -0, -1, 0.1, 1e-7, 13, 32, 2 ** 31, 2 ** 53 - 1, -(2 ** 53), 1e21, 1e308];

export const awkwardText = fc.oneof(
  { arbitrary: fc.constantFrom(...TEXTS), weight: 5, withCrossShrink: false },
  { arbitrary: fc.string({ unit: "binary" }), weight: 1 },
);

export const awkwardValue = fc.oneof(
  { arbitrary: awkwardText, weight: 6 },
  { arbitrary: fc.constantFrom(...NUMBERS), weight: 2 },
  {
    arbitrary: fc.constantFrom(undefined, null, true, [], {}, [null], { toString: 1 }, { length: { toString: 1 } }),
    weight: 1,
  },
  { arbitrary: fc.jsonValue({ maxDepth: 2 }), weight: 1 },
);

const place = fc.noBias(fc.nat(9999));

/** Changes for `changeJson`. Most of a value stays right, so that it gets past the first check. */
export const jsonChanges = fc.array(fc.tuple(place, fc.noBias(awkwardValue), place), { minLength: 1, maxLength: 2 });

/** Values of the same sort as `old`, which a check of its type lets through. */
function alike(old) {
  if (typeof old === "number") return NUMBERS;
  if (typeof old !== "string") return [undefined, null];
  if (/^\d{4}-\d\d/.test(old)) return TIMES;
  return /^[\d.]+$/.test(old) ? DECIMALS : old.startsWith("http") ? URLS : WORDS;
}

export function changeJson(value, changes) {
  const copy = structuredClone(value);
  const placesIn = (holder) =>
    holder && typeof holder === "object"
      ? Object.keys(holder).flatMap((key) => [[holder, key], ...placesIn(holder[key])])
      : [];
  const places = placesIn(copy);
  for (const [at, any, pick] of places.length > 0 ? changes : []) {
    const [holder, key] = places[at % places.length];
    const similar = alike(holder[key]);
    holder[key] = pick < 3333 ? any : similar[pick % similar.length];
  }
  return copy;
}

const SYNTAX = [
  ...['"', ",", ";", "\t", "\n", "\r", "\ufeff", "\x1a", "sep=", "Total", "-", "(", "1,234", "6.2E+10"],
  ...["<", ">", "/>", "&", "&#0;", "&#xD800;", "&#9999999;", "_x0000_", "<![CDATA[", "]]>", "<!--"],
  ...["<row>", "</row>", '<row r="2">', ' r="1e99"', ' r="-1"', ' r="A1"', ' t="s"', ' t="d"', "<STMTTRN>"],
];

/** Changes for `changeText`: each inserts, or takes the place of a letter or of a whole word. */
export const textChanges = fc.array(
  fc.tuple(place, fc.constantFrom("insert", "letter", "word"), fc.oneof(awkwardText, fc.constantFrom(...SYNTAX))),
  { minLength: 1, maxLength: 3 },
);

export function changeText(text: string, changes): string {
  return changes.reduce((changed, [at, how, piece]) => {
    const words = [...changed.matchAll(how === "word" ? /[\w.-]+/g : /./gs)];
    const { 0: old = "", index = 0 } = words[at % words.length] ?? {};
    return changed.slice(0, index) + piece + changed.slice(index + (how === "insert" ? 0 : old.length));
  }, text);
}

/** Changes for `changeBytes`. */
export const byteChanges = fc.array(fc.tuple(place, fc.nat(255)), { minLength: 1, maxLength: 4 });

export function changeBytes(bytes: Buffer, changes): Buffer {
  const copy = Buffer.from(bytes);
  for (const [at, byte] of changes) copy[at % copy.length] = byte;
  return copy;
}
