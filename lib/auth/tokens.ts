import { createHash } from "node:crypto";
import { randomText } from "@/lib/ids";

/** What is stored of a session's or a link's secret, so that reading the database lets nobody in. */
export function hashToken(token: string): string {
  return createHash("sha256").update(token).digest("hex");
}

export function newToken(): { token: string; tokenHash: string } {
  const token = randomText(40);
  return { token, tokenHash: hashToken(token) };
}
