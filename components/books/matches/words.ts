import type { Part } from "@/lib/books/matches/get";

/** What tells one choice from its like: who it is for, and its reference. */
export function identify({ name, last4, reference, holds }: Omit<Part, "key" | "amount">): string {
  return [[name, last4 && `••••${last4}`].filter(Boolean).join(" "), reference, holds].filter(Boolean).join(" · ");
}
