import type { Transaction } from "@/db/client";
import type { Run } from "@/db/schema/runs";
import type { Actor } from "@/lib/access/types";
import { recordEvent } from "@/lib/events/record";

export function recordOnRun(
  tx: Transaction,
  run: Run,
  actor: Actor,
  event: { type: string; summary: string; detail?: string | null },
): Promise<void> {
  return recordEvent(tx, { ...run, actor }, { ...event, subjectId: run.id, type: `run.${event.type}` });
}
