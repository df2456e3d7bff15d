// Before it knew their layouts, Paydesk read Capitec's and Discovery's files as any other table. It stored the day of
// the card swipe, a fee folded into the amount, and pending rows. A later statement of those days puts them right.
import { addDays } from "@/lib/base/days";
import { eachInParts, mapInParts } from "@/lib/base/parts";
import type { FileLine } from "@/lib/base/types/statements";
import { plainWords } from "@/lib/books/lines/text";
import type { Held } from "./overlap";
import { byAmount, byWording, type Pairing, type Reading, type Rule, sameLine } from "./pairing";

/** The longest that a bank is taken to need to post a card purchase. */
export const POSTING_DAYS = 14;

/** A line that the general reader gave has its headings' signature for a format. */
const GENERAL = /^([\da-f]{32}|table)(:|$)/;
const CAPITEC = "7ec00f763dd79858e42563058b44639b";
const DISCOVERY = "d6a9ee228ee259d7df6a3aabebf656ef";
const PENDING = /^\(pending\)\s*/i;

/** Which stored lines may be wrong, and how. */
export interface Doubts {
  /** Dated by the swipe, with any fee folded in. */
  swiped(held: Held): boolean;
  /** Capitec says so in the wording. */
  pending(held: Held): boolean;
  /** Discovery says so in a column that was not kept. */
  maybePending(held: Held): boolean;
}

const former = (line: FileLine): Reading[] => [line.formerly ?? line];
const daysBack = (reading: Reading): Reading[] =>
  Array.from({ length: POSTING_DAYS + 1 }, (_, days) => ({ ...reading, day: addDays(reading.day, -days) }));
const withNext = (line: FileLine, next: FileLine | undefined): Reading[] =>
  next?.day === line.day && next.amount < 0 && -next.amount < Math.abs(line.amount)
    ? [{ ...line, amount: line.amount + next.amount }]
    : [];
const withNamedFee: typeof withNext = (line, next) =>
  /fee|charge|fooi/i.test(next?.description ?? "") ? withNext(line, next) : [];

/** A file that the general reader reads as it always did is no judge of stored days and amounts. */
export async function doubtsAbout(held: Held[], lines: FileLine[]): Promise<Doubts> {
  const judges = !GENERAL.test(lines[0]?.format ?? "");
  const general = ({ format }: Held) => judges && GENERAL.test(format);
  const pending = ({ format, description }: Held) => GENERAL.test(format) && PENDING.test(description);

  // Under other headings, or columns chosen by hand, the lines themselves show how they were read.
  const changed = lines.filter(({ formerly }) => formerly);
  const before = new Set(await mapInParts(changed.flatMap(former), byWording));
  const now = new Set(await mapInParts(changed, byWording));
  const votes = new Map<string, number>();
  await eachInParts(changed.length > 0 ? held.filter(general) : [], (line) => {
    const key = byWording(line);
    votes.set(line.format, (votes.get(line.format) ?? 0) + Number(before.has(key)) - Number(now.has(key)));
  });
  const bySwipe = (format: string) =>
    format === CAPITEC || (votes.get(format) ?? 0) >= (format.startsWith(CAPITEC) ? 0 : 1);

  return {
    pending,
    swiped: (line) => general(line) && !pending(line) && bySwipe(line.format),
    maybePending: (line) => general(line) && line.format.startsWith(DISCOVERY),
  };
}

export function asFormerlyRead({ swiped }: Doubts): Rule<Held>[] {
  return sameLine({ among: swiped, as: former });
}

/**
 * Pairs what is left with the lines that were misread, and returns the pending lines that are not on the statement.
 * `whole` says that the file's balances show no lines to be missing.
 */
export async function pairMisread(
  pairing: Pairing<Held>,
  doubts: Doubts,
  { firstDay, lastDay, whole }: { firstDay: string; lastDay: string; whole: boolean },
): Promise<Held[]> {
  const { swiped, pending, maybePending } = doubts;
  const format = pairing.lines[0]?.format ?? "";
  const covered = ({ day }: Held) => day >= firstDay && day <= lastDay;
  const withoutSwipes = (as: NonNullable<Rule<Held>["as"]>): Rule<Held>[] => [
    // The oldest goes first, so that a run of like purchases leaves none too far behind.
    {
      among: (held) => swiped(held) && covered(held),
      key: byAmount,
      as: (...both) => as(...both).flatMap((reading) => daysBack(reading).reverse()),
    },
    // A line still left from the days of an earlier statement was in that one, so it was swiped before this one's.
    {
      among: swiped,
      key: byAmount,
      as: (...both) => as(...both).flatMap((reading) => daysBack({ ...reading, day: firstDay })),
      fits: (held, _, line) => line.day <= held.until,
    },
  ];
  // Only Capitec's own file tells the day of the swipe. In any other, a fee is just the next line.
  const ownFile = format === "capitec";
  const reworded: Rule<Held> = {
    among: swiped,
    key: byAmount,
    as: former,
    fits: (held, _, line) => covered(held) || line.day <= held.until,
  };

  await pairing.apply(
    ...(ownFile ? [reworded] : [withNamedFee, (line: FileLine) => [line], withNext].flatMap(withoutSwipes)),
    {
      among: (held) => held.format !== format && !swiped(held) && !pending(held),
      key: byAmount,
      as: (line, next) => (next?.feeOf ? [{ ...line, amount: line.amount + next.amount }] : []),
    },
    // A row with only a fee was stored as a line of nothing.
    {
      among: (held) => held.amount === 0 && held.format !== format && GENERAL.test(held.format),
      key: ({ day }) => day,
      fits: namesSameParty,
    },
  );

  // A line that the bank no longer lists was pending, if it is among its statement's last. If older ones are missing
  // too, the new file is filtered, or of another account.
  const missing = [...pairing.free].filter((held) => maybePending(held) && covered(held));
  const wasLast = ({ day, until }: Held) => day >= addDays(until, -POSTING_DAYS);
  const dropped = new Set(whole && missing.every(wasLast) ? missing : []);
  const overlaps = pairing.pairs.some(Boolean);

  const wasPending = (held: Held) => pending(held) || dropped.has(held);
  await pairing.apply(
    { among: wasPending, key: byAmount, as: former, fits: namesSameParty },
    { among: wasPending, key: byAmount, as: daysBack, fits: namesSameParty },
    { among: wasPending, key: byAmount, as: ownFile ? former : daysBack },
    // Fuel and tips are posted for another amount.
    { among: wasPending, key: ({ day }) => day, as: (line) => (line.feeOf ? [] : former(line)), fits: namesSameParty },
  );

  const newest = ![...pairing.free].some((held) => held.day > lastDay && !pending(held));
  return [...pairing.free].filter((held) =>
    pending(held) ? held.day <= lastDay || newest : overlaps && dropped.has(held) && held.status !== "matched",
  );
}

/** A bank rewords a purchase when it posts it, but keeps the start of the shop's name. */
function namesSameParty(held: Held, { description }: Reading): boolean {
  const start = plainWords(held.description.replace(PENDING, "")).split(" ", 2).join(" ");
  return start !== "" && ` ${plainWords(description)}`.includes(` ${start}`);
}
