import { and, between, eq, getTableColumns, inArray, max, sql } from "drizzle-orm";
import type { Executor } from "@/db/client";
import { type BankLine, bankLines, bankStatements, statementEntries } from "@/db/schema/statements";
import { addDays } from "@/lib/base/days";
import { inParts } from "@/lib/base/parts";
import type { Owner } from "@/lib/base/types/access";
import { ENTERED } from "@/lib/base/types/statements";
import { pairEntered } from "@/lib/books/allocations/entered";
import { ownedBy } from "@/lib/platform/access/owned";
import type { StatementFile } from "./input";
import { asFormerlyRead, doubtsAbout, POSTING_DAYS, pairMisread } from "./misread";
import { byAmount, Pairing, sameLine } from "./pairing";

export interface Held extends BankLine {
  /** The last day of the statements that hold it. */
  until: string;
}

export interface Overlap {
  /** For each line of the file, the line that is here already, if any. */
  pairs: (Held | undefined)[];
  /** Those of them that take the file's day, amount and wording. */
  outdated: Set<Held>;
  /** How many of those change their day or amount. */
  correctedCount: number;
  /** Stored while they were pending, and not on this statement. */
  withdrawn: Held[];
}

type File = Pick<StatementFile, "lines" | "firstDay" | "lastDay" | "gap">;

export const NO_OVERLAP: Overlap = { pairs: [], outdated: new Set(), correctedCount: 0, withdrawn: [] };

/** Which of a file's lines the account has. Day and amount must agree; the wording may differ between kinds of file. */
export async function overlapOf(tx: Executor, owner: Owner, account: string, file: File): Promise<Overlap> {
  const { lines } = file;
  const held = await heldLines(tx, owner, account, file);
  const doubts = await doubtsAbout(held, lines);
  const sound = (line: Held) => !doubts.swiped(line) && !doubts.pending(line);

  const pairing = new Pairing(lines, held);
  await pairing.apply(...sameLine({ among: sound }), ...asFormerlyRead(doubts), {
    among: (line) => sound(line) && line.format !== lines[0]?.format,
    key: byAmount,
  });
  const withdrawn = await pairMisread(pairing, doubts, { ...file, whole: !file.gap });

  const entered = await pairEntered(
    tx,
    owner,
    lines.filter((_, index) => !pairing.pairs[index]),
  );
  const pairs = lines.map((line, index) => {
    const eft = entered.get(line);
    return eft ? { ...eft, until: eft.day } : pairing.pairs[index];
  });
  const corrected = lines.flatMap((line, index) => {
    const stored = pairs[index];
    return stored && (stored.day !== line.day || stored.amount !== line.amount) ? stored : [];
  });
  const confirmed = pairs.flatMap((line) =>
    line && (line.format === ENTERED || !sound(line) || doubts.maybePending(line)) ? line : [],
  );
  return { pairs, outdated: new Set([...corrected, ...confirmed]), correctedCount: corrected.length, withdrawn };
}

async function heldLines(
  tx: Executor,
  owner: Owner,
  account: string,
  { lines, firstDay, lastDay }: File,
): Promise<Held[]> {
  const from = lines.reduce(
    (earliest, { formerly }) => (formerly && formerly.day < earliest ? formerly.day : earliest),
    addDays(firstDay, -POSTING_DAYS),
  );
  const days = between(bankLines.day, from, addDays(lastDay, POSTING_DAYS));
  const found = await tx
    .select({ id: bankLines.id })
    .from(bankLines)
    .where(and(ownedBy(bankLines, owner), eq(bankLines.account, account), days))
    .orderBy(bankLines.createdAt);
  const held: Held[] = [];
  for await (const ids of inParts(found.map(({ id }) => id))) {
    const part = await tx
      .select({ ...getTableColumns(bankLines), until: sql<string>`${max(bankStatements.lastDay)}::text` })
      .from(bankLines)
      .innerJoin(statementEntries, eq(statementEntries.lineId, bankLines.id))
      .innerJoin(bankStatements, eq(bankStatements.id, statementEntries.statementId))
      .where(inArray(bankLines.id, ids))
      .groupBy(bankLines.id)
      .orderBy(bankLines.createdAt);
    held.push(...part);
  }
  return held;
}
