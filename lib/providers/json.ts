const MAX_DEPTH = 64;
const MAX_VALUES = 3_000_000;

/** Why JSON is not safe to parse, if it is not: `{},` takes three bytes to send, and twenty times that to hold. */
export function excessOf(text: string): string | null {
  let depth = 0;
  let values = 0;
  let inString = false;
  for (let at = 0; at < text.length; at++) {
    const sign = text[at];
    if (inString) {
      if (sign === "\\") at++;
      else if (sign === '"') inString = false;
    } else if (sign === '"') inString = true;
    else if (sign === "]" || sign === "}") depth--;
    else if (sign === "[" || sign === "{" || sign === ",") {
      if (sign !== "," && ++depth > MAX_DEPTH) return `is nested more than ${MAX_DEPTH} levels deep`;
      if (++values > MAX_VALUES) return "holds more than 3,000,000 values";
    }
  }
  return null;
}
