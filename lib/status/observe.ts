import type { Transaction } from "@/db/client";
import type { Actor } from "@/lib/access/types";
import { closeApproval } from "@/lib/approvals/gate";
import { raiseAttention, resolveAttention } from "@/lib/attention/items";
import { reviveTry } from "@/lib/cards/revive";
import { asHeld, endsOnlyTheTry, endTry } from "@/lib/cards/tries";
import { HOUR } from "@/lib/clock";
import { PAYDESK } from "@/lib/events/record";
import { inLightOfHold } from "@/lib/holds/observe";
import { closeInstruction } from "@/lib/instructions/close";
import { formatMoney } from "@/lib/money/format";
import { announceFunds, newFacts, saveFacts } from "@/lib/payments/observe";
import { refundFits } from "@/lib/refunds/fits";
import { type Cause, changeStatus } from "./change";
import { learnProviderId, lockObserved } from "./match";
import { judge, phaseOf } from "./moves";
import { backOff, nextPollAt, pollBy, pollNow, setNextPoll } from "./schedule";
import { type Movement, tableOf } from "./tables";
import type { Observation, Observed, Origin } from "./types";
import { nameMovement } from "./words";

const SOURCES = { reply: "Stitch's reply", webhook: "Stitch webhook", poll: "Status check", import: "Stitch history" };

/** Who a timeline credits with an observation. */
export function reporter(source: Origin["source"]): Actor {
  return { id: `stitch:${source}`, name: SOURCES[source] };
}

/**
 * The one door for status. A reply, a webhook, a poll and an import all come through here, under the
 * row's lock. Returns null if the observation is about nothing that we hold.
 */
export async function observe(tx: Transaction, origin: Origin, said: Observation): Promise<Observed | null> {
  const before = (await lockObserved(tx, origin.connectionId, said)) ?? (await reviveTry(tx, origin, said));
  if (!before || "outcome" in before) return before;
  const seen: Observation & { captured?: number } =
    "method" in before ? inLightOfHold(before, asHeld(before, said)) : said;

  const first = before.providerId === null;
  if (first) {
    await learnProviderId(tx, tableOf(before.id), before, seen.providerId);
    await closeInstruction(tx, { subjectId: before.id, kind: `${seen.kind}.create` }, "done");
    // It was approved after a backup that has since been restored.
    if (before.status === "awaiting_approval") await closeApproval(tx, before.id, PAYDESK);
  }

  if ("method" in before && (await endsOnlyTheTry(tx, before, seen))) {
    await endTry(tx, { ...before, providerId: seen.providerId }, seen, { actor: reporter(origin.source) });
    return { subjectId: before.id, outcome: "applied" };
  }

  const fresh = origin.source === "poll" && origin.askedWhile === before.status;
  // Before the provider's first word, any ending was our own guess.
  const guessed = first && before.status !== seen.status;
  const verdict = judge(guessed ? { ...before, status: "queued" } : before, seen, fresh);
  const wrongAmount = seen.amount !== null && seen.amount !== (seen.captured ?? before.amount);
  const undoesRefunded = "refunded" in before && seen.status === "reversed" && before.refunded + before.refunding > 0;
  const heldBack =
    verdict.adopt &&
    ((wrongAmount && !first && !fresh) ||
      undoesRefunded ||
      ("paymentId" in before && !(await refundFits(tx, before, seen.status))));

  const cause: Cause = {
    actor: reporter(origin.source),
    historic: origin.source === "import" ? (seen.at ?? before.createdAt) : undefined,
  };
  const adopted = verdict.adopt && !heldBack;
  const status = adopted ? seen.status : before.status;
  const facts = seen.kind === "payment" && "funds" in before ? newFacts(before, seen, status) : undefined;
  // Each write of a payment costs an entry in all its indexes, so the facts go with the status.
  const row = adopted ? await changeStatus(tx, before, seen, cause, facts) : await saveFacts(tx, before, facts);
  if ("funds" in row && facts?.funds) await announceFunds(tx, row, cause);

  const conflict = verdict.conflict || heldBack || wrongAmount;
  const resurrected = first && phaseOf(before.status) !== "open" && phaseOf(seen.status) !== "unmoved";
  if ((conflict && fresh) || resurrected) await reportConflict(tx, before, seen);
  await scheduleNextPoll(tx, row, { fresh, conflict, agreed: row.status === seen.status });

  return { subjectId: row.id, outcome: conflict ? "conflict" : row === before ? "unchanged" : "applied" };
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

function reportConflict(tx: Transaction, ours: Movement, seen: Observation): Promise<void> {
  const theirs = `${seen.status}, for ${formatMoney(seen.amount ?? ours.amount)}`;
  return raiseAttention(tx, ours, {
    kind: "conflict",
    title: `${nameMovement(seen.kind, ours)} differs at Stitch`,
    advice: `Paydesk had it as ${ours.status}, but Stitch says it is ${theirs}. Ask Stitch's support which is right before you send or refund it again.`,
  });
}
