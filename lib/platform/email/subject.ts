import type { Owner } from "@/lib/base/types/access";

export function labelSubject({ mode }: Pick<Owner, "mode">, subject: string): string {
  return `${mode === "test" ? "[Test] " : ""}${subject}`;
}

/** A subject holds what users typed, and must read as typed, on one line. */
export function subjectHeader(subject: string): string {
  const line = subject.replace(/[\p{Cc}\p{Zl}\p{Zp}]+/gu, " ");
  if (!line.includes("=?")) return line;
  // A mail program would decode this as an RFC 2047 word, so it goes inside such words, of at most 75 characters.
  return (line.match(/.{1,11}/gu) ?? []).map((part) => `=?UTF-8?B?${Buffer.from(part).toString("base64")}?=`).join(" ");
}
