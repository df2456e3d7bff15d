import { createHash } from "node:crypto";

/** What is stored of a random secret that only ever has to be recognised. */
export function digest(secret: string): string {
  return createHash("sha256").update(secret).digest("hex");
}
