import { and, between, eq, ne, type SQL, sql } from "drizzle-orm";
import { db, type Executor } from "@/db/client";
import { type Settlement, settlements } from "@/db/schema/settlements";
import { type BankLine, bankLines } from "@/db/schema/statements";
import { addDays, dayOf } from "@/lib/base/days";
import { kindOf } from "@/lib/base/ids";
import { ownLine } from "@/lib/books/lines/load";
import { authorize, type Context } from "@/lib/platform/access/context";
import { findOwned, ownedBy } from "@/lib/platform/access/owned";
import { contains } from "@/lib/platform/lists/conditions";
import { readTerms } from "@/lib/platform/lists/terms";
import { type Choice, groupsIn, type Scope, singlesIn, together } from "./choices";
import { settlementDifference } from "./difference";
import { type Clue, cluesOf } from "./evidence";
import { oneOf } from "./items";

const OFFERED = 20;
const DAYS = 60;

export type Offered = Choice & { clues: Clue[] };
export type OtherLine = Pick<BankLine, "id" | "day" | "amount" | "description">;

/** A line, or a settlement's difference: an amount to account for. */
interface Target {
  scope: Scope;
  day: string;
  amount: number;
  description: string;
}

export function scopeOfLine(line: BankLine): Scope {
  return { owner: line, from: addDays(line.day, -DAYS), to: addDays(line.day, DAYS) };
}

/** A settlement can hold only what is in its own connection's clearing. */
export function scopeOfSettlement(ctx: Context, { statusAt, connectionId }: Settlement): Scope {
  const day = dayOf(statusAt, ctx.timeZone);
  const among = sql`clears and connection_id = ${connectionId}`;
  return { owner: ctx, from: addDays(day, -DAYS), to: addDays(day, DAYS), among };
}

/** What a person may choose from: what agrees in most comes first, then the nearest in amount, then in time. */
async function offered(tx: Executor, target: Target, q: string): Promise<Offered[]> {
  const { scope, day, amount, description } = target;
  const terms = readTerms(q);
  const searched = and(
    ...terms.map(
      ({ text, amounts }): SQL =>
        sql`(search_holds(concat_ws(' ', replace(kind, '_', '-'), reference, name, last4), ${text})
          or id = ${text} or ${oneOf("size", amounts, "bigint")})`,
    ),
  );
  // Roughly the same order, so that the best are among the few that are read.
  const holds = (text: SQL) => sql`(length(${text}) > 2 and strpos(lower(${description}), lower(${text})) > 0)::int`;
  const order = sql`order by (item.amount = ${amount})::int + ${holds(sql`reference`)}
      + coalesce(${holds(sql`substring(name from '\\S+$')`)}, 0) + coalesce(${holds(sql`last4`)}, 0) desc,
    abs(item.amount - ${amount}), abs(item.day - ${day}::date) limit ${10 * OFFERED}`;

  const groups = (await groupsIn(tx, scope)).filter((group) => {
    const words = [group.label, group.name, group.reference].join(" ").toLowerCase();
    return terms.every(
      ({ text, amounts }) => words.includes(text.toLowerCase()) || amounts.includes(Math.abs(group.amount)),
    );
  });
  const cluesFor = cluesOf(target);
  const daysOff = (choice: Choice) => Math.abs(Date.parse(choice.day) - Date.parse(day));
  return together(groups, await singlesIn(tx, scope, searched, order))
    .map((choice) => ({ ...choice, clues: cluesFor(choice) }))
    .sort(
      (a, b) =>
        b.clues.length - a.clues.length ||
        Math.abs(a.amount - amount) - Math.abs(b.amount - amount) ||
        daysOff(a) - daysOff(b),
    )
    .slice(0, OFFERED);
}

export function offeredFor(tx: Executor, line: BankLine, q = ""): Promise<Offered[]> {
  return offered(tx, { ...line, scope: scopeOfLine(line) }, q);
}

/** The unmatched lines that can share a match with this one. */
export function besideLine(line: BankLine): SQL | undefined {
  const { from, to } = scopeOfLine(line);
  return and(
    ownedBy(bankLines, line),
    eq(bankLines.account, line.account),
    eq(bankLines.status, "unmatched"),
    between(bankLines.day, from, to),
    ne(bankLines.id, line.id),
  );
}

/** For the dialog. `query` is the id of a line or a settlement, and after a space what was typed. */
export async function searchChoices(ctx: Context, query: string): Promise<{ choices: Offered[]; lines: OtherLine[] }> {
  authorize(ctx, "reconciliation.write");
  const [subjectId = "", ...words] = query.split(" ");
  const q = words
    .join(" ")
    .replace(/\p{Cc}/gu, " ")
    .slice(0, 200)
    .trim();
  if (kindOf(subjectId) === "settlement") {
    const settlement = await findOwned(db(), settlements, ctx, subjectId, "settlement");
    const [row] = await db()
      .select({ amount: settlementDifference() })
      .from(settlements)
      .where(eq(settlements.id, settlement.id));
    const [scope, day] = [scopeOfSettlement(ctx, settlement), dayOf(settlement.statusAt, ctx.timeZone)];
    const target = { scope, day, amount: row?.amount ?? 0, description: settlement.reference };
    return { choices: await offered(db(), target, q), lines: [] };
  }

  const line = await ownLine(db(), ctx, subjectId);
  const { id, day, amount, description } = bankLines;
  const lines = await db()
    .select({ id, day, amount, description })
    .from(bankLines)
    .where(and(besideLine(line), contains([description, amount], q || undefined)))
    .orderBy(sql`abs(${day} - ${line.day}::date)`, bankLines.createdAt)
    .limit(OFFERED);
  return { choices: await offeredFor(db(), line, q), lines };
}
