import type { Transaction } from "@/db/client";
import { type Instruction, instructions } from "@/db/schema/instructions";
import { raiseAttention } from "@/lib/attention/items";
import { fromNow, MINUTE, now, SECOND } from "@/lib/clock";
import { PAYDESK, recordEvent } from "@/lib/events/record";
import { kindOf } from "@/lib/ids";
import { enqueue } from "@/lib/jobs/enqueue";
import { backoff } from "@/lib/providers/backoff";
import type { ProviderError } from "@/lib/providers/errors";
import { maskDigits } from "@/lib/secrets/mask";
import type { Subject } from "./handler";
import { stillHeld } from "./lease";

const ATTEMPTS_BEFORE_A_PERSON = 5;

/** Schedules another attempt. No answer is not a failure, so an instruction is never given up. */
export async function postpone(
  tx: Transaction,
  instruction: Instruction,
  subject: Subject & { name: string; parentId: string | null },
  { error, mayHaveActed }: { error: ProviderError; mayHaveActed: boolean },
): Promise<void> {
  const uncertainAt = mayHaveActed ? now() : instruction.uncertainAt;
  const lastError = maskDigits(error.message);
  const dueAt = fromNow((error.retryAfterMs ?? 0) + backoff(instruction.attempts, SECOND, 5 * MINUTE));
  const held = await tx
    .update(instructions)
    .set({ state: "waiting", uncertainAt, dueAt, lastError })
    .where(stillHeld(instruction))
    .returning({ id: instructions.id });
  if (held.length === 0) return;
  await enqueue(tx, "send_instruction", [instruction.id], dueAt);

  const advice = uncertainAt
    ? `${lastError} Stitch may have acted on it, so do not make another. Paydesk keeps asking, and it cannot happen twice.`
    : `${lastError} Stitch has not acted on it. Paydesk keeps trying.`;
  if (instruction.attempts === 1 || (uncertainAt && !instruction.uncertainAt)) {
    await recordEvent(
      tx,
      { ...subject, actor: PAYDESK },
      {
        subjectId: subject.id,
        parentId: subject.parentId,
        type: `${kindOf(subject.id)}.delayed`,
        summary: "No clear answer from Stitch",
        detail: advice,
      },
    );
  }
  if (instruction.attempts >= ATTEMPTS_BEFORE_A_PERSON) {
    const title = `${subject.name} has no answer from Stitch`;
    await raiseAttention(tx, subject, { kind: "no_answer", title, advice });
  }
}
