import { ID_KINDS, kindOf } from "./ids";

/** The detail page of anything that has one. */
export function pathOf(id: string): string {
  const kind = kindOf(id);
  const { pages }: { prefix?: string; pages?: string } = kind ? ID_KINDS[kind] : {};
  return pages ? `${pages}/${id}` : "/";
}

export const FLOAT_PATH = "/reconciliation/float";

/** Where an item under Needs attention is dealt with. */
export function pathOfItem({ kind, subjectId }: { kind: string; subjectId: string }): string {
  if (kind === "debts") return "/invoices";
  if (kind === "unpaid") return "/invoices?view=unpaid-debits";
  return kind === "unexplained" ? FLOAT_PATH : pathOf(subjectId);
}

/** A path on this site, or `/` for anything that could lead elsewhere. */
export function localPath(candidate: unknown): string {
  if (typeof candidate !== "string" || !/^\/(?![/\\])[!-~]{0,2000}$/.test(candidate)) return "/";
  // `/.//host` is a path here, but names another host once a router has resolved it and uses it again.
  return new URL(candidate, "http://localhost").pathname.startsWith("//") ? "/" : candidate;
}

/** The sign-in page, leading back to `next`. */
export function signInPath(next: string): string {
  return next === "/" ? "/sign-in" : `/sign-in?${new URLSearchParams({ next })}`;
}
