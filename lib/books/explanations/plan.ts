import { and, inArray } from "drizzle-orm";
import type { Executor } from "@/db/client";
import { type BankLine, bankLines } from "@/db/schema/statements";
import { formatDay } from "@/lib/base/days";
import { AppError, invalidField } from "@/lib/base/errors";
import type { Owner } from "@/lib/base/types/access";
import { mentions } from "@/lib/books/lines/text";
import { stitchConnections } from "@/lib/parties/stitch/connection";
import { ownedBy } from "@/lib/platform/access/owned";
import type { Explanation } from "./book";
import { bookedByHand, withoutDoubles } from "./doubles";
import type { ExplanationInput } from "./input";
import { booksToFloat, directionOf, needsAccount, suits } from "./rules";
import type { Rule } from "./waiting";

export interface Plan {
  explanation: Explanation & Pick<ExplanationInput, "meaning">;
  rule: Rule | null;
  /** The chosen lines, by what becomes of them. `done` ones have this explanation already. */
  lines: Record<"open" | "done" | "decided" | "doubtful", BankLine[]>;
}

/** What a request would do to the lines that it names. */
export async function planOf(tx: Executor, owner: Owner, request: ExplanationInput): Promise<Plan> {
  const { id, meaning, note, words } = request;
  const ids = new Set(id ? [id] : request.ids);
  const chosen = await tx
    .select()
    .from(bankLines)
    .where(and(ownedBy(bankLines, owner), inArray(bankLines.id, [...ids])));
  const [first] = chosen;
  if (!first || chosen.length < ids.size) throw new AppError("not_found", "That statement line was not found.");

  const wrong = chosen.find((line) => !suits(meaning, line));
  if (wrong) throw invalidField("meaning", `Money that ${wrong.amount > 0 ? "came in" : "went out"} cannot be that.`);
  const connectionId = booksToFloat(meaning) ? await floatFor(tx, owner, request.connectionId) : null;

  const direction = directionOf(first);
  if (words && chosen.some((line) => directionOf(line) !== direction))
    throw invalidField("words", "A rule is for money in or for money out. Choose lines that all go one way.");
  if (words && !chosen.every(({ description }) => mentions(description, words)))
    throw invalidField(
      "words",
      `Enter whole words that ${ids.size > 1 ? "every chosen" : "this"} line holds, in their order.`,
    );

  const isDone = (line: BankLine) =>
    line.meaning === meaning && line.connectionId === connectionId && (!note || line.explanation === note);
  const free = chosen.filter(needsAccount);
  if (id && booksToFloat(meaning)) await refuseDouble(tx, owner, free);
  const open = id ? free : await withoutDoubles(tx, owner, free, meaning);
  return {
    explanation: { meaning, connectionId, note },
    rule: words ? { words, direction, meaning, connectionId } : null,
    lines: {
      open,
      done: chosen.filter(isDone),
      decided: chosen.filter((line) => !needsAccount(line) && !isDone(line)),
      doubtful: free.filter((line) => !open.includes(line)),
    },
  };
}

async function floatFor(tx: Executor, owner: Owner, chosen: string | undefined): Promise<string> {
  const floats = (await stitchConnections(tx, owner)).filter(({ id }) => id === (chosen ?? id));
  if (floats[0] && floats.length === 1) return floats[0].id;
  throw invalidField("connectionId", "Choose the connection whose float it is.");
}

async function refuseDouble(tx: Executor, owner: Owner, lines: BankLine[]): Promise<void> {
  const [twin] = (await bookedByHand(tx, owner, lines)).values();
  if (!twin) return;
  const advice =
    twin.amount > 0 && lines[0]?.status === "unmatched"
      ? "Close this, and choose Match instead."
      : "Choose Nothing to book here instead.";
  throw invalidField("meaning", `This amount is booked on the float already, on ${formatDay(twin.day)}. ${advice}`);
}
