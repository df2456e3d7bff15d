import { collection } from "./journal";

export const SECOND = 1000;
export const DAY = 86_400 * SECOND;

const clocks = collection<{ id: string; ahead: number }>("clocks");

/** How far the sandbox's clock has been moved past the real one, in milliseconds. */
export function ahead(): number {
  return clocks.get("clock")?.ahead ?? 0;
}

export function now(): number {
  return Date.now() + ahead();
}

export function advance(milliseconds: number): void {
  clocks.put({ id: "clock", ahead: ahead() + milliseconds });
}

export function iso(time: number): string {
  return new Date(time).toISOString();
}
