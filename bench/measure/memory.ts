import { execFile } from "node:child_process";
import { promisify } from "node:util";
import type { Program } from "@/e2e/chaos/program";
import type { Figure } from "../figures";
import type { Stack } from "../stack";

/** Megabytes resident in a program and its children. */
export async function resident({ pid }: Program): Promise<number> {
  const { stdout } = await promisify(execFile)("ps", ["-A", "-o", "pid=,ppid=,rss="]);
  const rows = stdout.split("\n").map((line) => line.trim().split(/\s+/).map(Number));
  const own = rows.filter(([id, parent]) => id === pid || parent === pid);
  if (own.length === 0) throw new Error("The program is not running.");
  return (own.reduce((sum, [, , kibibytes = 0]) => sum + kibibytes, 0) * 1024) / 1e6;
}

export async function measureMemory(stack: Stack): Promise<Figure[]> {
  const [web, worker] = [await resident(stack.web), await resident(stack.worker)];
  return [
    { name: "Resident memory of web and worker", value: web + worker, unit: "MB", target: { atMost: 600 } },
    { name: "  of which the web app", value: web, unit: "MB" },
  ];
}
