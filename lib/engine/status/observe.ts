import type { Transaction } from "@/db/client";
import { HOUR } from "@/lib/base/clock";
import { formatMoney } from "@/lib/base/money/format";
import type { Observation, Observed, Origin } from "@/lib/base/types/movements";
import { closeApproval } from "@/lib/engine/approvals/gate";
import { closeInstruction } from "@/lib/engine/outbox/close";
import { backOff, pollBy, pollNow, setNextPoll } from "@/lib/engine/polling/schedule";
import { providerFor, reporterOf } from "@/lib/engine/registry/provider";
import type { Reading } from "@/lib/engine/registry/rail";
import { allRails, isPolled, railOf } from "@/lib/engine/registry/rails";
import { raiseAttention, resolveAttention } from "@/lib/platform/attention/items";
import { PAYDESK } from "@/lib/platform/events/record";
import { wakePages } from "@/lib/platform/live/wake-pages";
import { updateRow } from "@/lib/platform/rows";
import { type Cause, changeStatus, tellFeatures } from "./change";
import { learnProviderId, lockObserved } from "./match";
import { judge, phaseOf } from "./moves";
import { postMovement } from "./postings";
import { type Movement, tableOf } from "./tables";
import { nameMovement } from "./words";

/**
 * The one state machine for movements. A reply, a webhook, a poll and an import all come through here, under the
 * row's lock. Returns null if the observation is about nothing that we hold.
 */
export async function observe(tx: Transaction, origin: Origin, said: Observation): Promise<Observed | null> {
  const before = (await lockObserved(tx, origin.connectionId, said)) ?? (await claimed(tx, origin, said));
  if (!before || "outcome" in before) return before;
  const rail = railOf(before);
  const seen: Reading = rail.interpret?.(before, said) ?? said;

  const first = before.providerId === null;
  if (first) {
    await learnProviderId(tx, tableOf(before.id), before, seen.providerId);
    await closeInstruction(tx, { subjectId: before.id, kind: `${seen.kind}.create` }, "done");
    // It was approved after a backup that has since been restored.
    if (before.status === "awaiting_approval") await closeApproval(tx, before.id, PAYDESK);
  }

  const intercepted = await rail.intercept?.(tx, before, seen, origin);
  if (intercepted) return { subjectId: before.id, outcome: intercepted };

  const fresh = origin.source === "poll" && origin.askedWhile === before.status;
  // Before the provider's first word, any ending was our own guess.
  const guessed = first && before.status !== seen.status;
  const verdict = judge(guessed ? { ...before, status: "queued" } : before, seen, fresh);
  const wrongAmount = rail.differs?.(before, seen, fresh) ?? (seen.amount !== null && seen.amount !== before.amount);
  const heldBack =
    verdict.adopt && ((wrongAmount && !first && !fresh) || (await rail.forbids?.(tx, before, seen.status)) === true);

  const provider = await providerFor(tx, origin);
  const cause: Cause = {
    actor: reporterOf(provider, origin.source),
    historic: origin.source === "import" ? (seen.at ?? before.createdAt) : undefined,
  };
  const adopted = verdict.adopt && !heldBack;
  const status = adopted ? seen.status : before.status;
  const facts = rail.facts?.(before, seen, status, fresh);
  // Each write of a payment costs an entry in all its indexes, so the facts go with the status.
  const row = adopted ? await changeStatus(tx, before, seen, cause, facts) : await saveFacts(tx, before, cause, facts);
  if (facts) await rail.afterFacts?.(tx, before, row, cause);

  const conflict = verdict.conflict || heldBack || wrongAmount;
  const resurrected = first && phaseOf(before.status) !== "open" && phaseOf(seen.status) !== "unmoved";
  if ((conflict && fresh) || resurrected) await reportConflict(tx, before, seen, provider.name);
  await scheduleNextPoll(tx, row, { fresh, conflict, agreed: row.status === seen.status });

  return { subjectId: row.id, outcome: conflict ? "conflict" : row === before ? "unchanged" : "applied" };
}

async function claimed(tx: Transaction, origin: Origin, seen: Observation): Promise<Movement | Observed | null> {
  for (const rail of allRails()) {
    const row = await rail.claim?.(tx, origin, seen);
    if (row) return row;
  }
  return null;
}

/** Returns the same row if nothing is new. */
async function saveFacts(tx: Transaction, row: Movement, cause: Cause, facts?: Partial<Movement>): Promise<Movement> {
  if (!facts) return row;
  const table = tableOf(row.id);
  await updateRow(tx, table, row.id, facts);
  await wakePages(tx, row, row.id);
  const saved = { ...row, ...facts } as Movement;
  if (phaseOf(row.status) === "moved") await postMovement(tx, saved);
  await tellFeatures(tx, saved, cause, row);
  return saved;
}

export function nextPollAt(row: Movement): Date | null {
  return isPolled(row) ? railOf(row).nextPollAt(row) : null;
}

async function scheduleNextPoll(
  tx: Transaction,
  row: Movement,
  { fresh, conflict, agreed }: { fresh: boolean; conflict: boolean; agreed: boolean },
): Promise<void> {
  const next = nextPollAt(row);
  if (fresh) {
    // Only the provider's direct answer ends the asking, and only once we agree with it.
    await setNextPoll(tx, row.id, agreed ? next : backOff(row, 6 * HOUR));
    await resolveAttention(tx, row.id, ["no_status"]);
  } else if (conflict) await pollNow(tx, row.id);
  else if (next) await pollBy(tx, row.id, next);
}

function reportConflict(tx: Transaction, ours: Movement, seen: Observation, provider: string): Promise<void> {
  const received = seen.kind === "payment" ? seen.payer?.received : null;
  const theirs = `${seen.status}, for ${formatMoney(received ?? seen.amount ?? ours.amount)}`;
  return raiseAttention(tx, ours, {
    kind: "conflict",
    title: `${nameMovement(seen.kind, ours)} differs at ${provider}`,
    advice: `Paydesk had it as ${ours.status}, but ${provider} says it is ${theirs}. Ask ${provider}'s support which is right before you send or refund it again.`,
  });
}
