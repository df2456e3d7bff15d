import { createHash, randomBytes } from "node:crypto";

export function unguessable(): string {
  return randomBytes(32).toString("base64url");
}

/** Numbers from 0 up to 1, the same ones for the same seed. */
export function seededRandom(seed: string | number): () => number {
  let drawn = 0;
  return () => createHash("sha256").update(`${seed}:${drawn++}`).digest().readUInt32BE() / 2 ** 32;
}
