import { eachInParts } from "@/lib/base/parts";
import type { FileLine } from "@/lib/base/types/statements";
import { plainWords } from "@/lib/books/lines/text";
import { ERASED } from "@/lib/platform/erasures/text";

export type Reading = Pick<FileLine, "day" | "amount" | "description">;

/** One way to tell that a line of a file is a stored one. */
export interface Rule<Held> {
  /** The stored lines that it is about. */
  among(held: Held): boolean;
  /** What must be equal. */
  key(reading: Reading): string;
  /** How the file's line may have been stored, likeliest first. By default, as it reads now. */
  as?(line: FileLine, next: FileLine | undefined): Reading[];
  fits?(held: Held, reading: Reading, line: FileLine): boolean;
}

export const byAmount = ({ day, amount }: Reading): string => `${day} ${amount}`;
export const byWording = (reading: Reading): string => `${byAmount(reading)} ${plainWords(reading.description)}`;

export const isErased = ({ description }: Reading): boolean => description.includes(ERASED);

/** Whether a wording could be what a stored one was before a customer's name was erased from it. */
export function wasWorded(erased: Reading, { description }: Reading): boolean {
  return new RegExp(`^${erased.description.split(ERASED).map(plainWords).join(".*")}$`).test(plainWords(description));
}

/** The same day, amount and wording. A line that lost a customer's name must not come in again with it. */
export function sameLine<Held extends Reading>(rule: Pick<Rule<Held>, "among" | "as">): Rule<Held>[] {
  return [
    { ...rule, key: byWording },
    { ...rule, key: byAmount, among: (held) => isErased(held) && rule.among(held), fits: wasWorded },
  ];
}

/** Pairs a file's lines with stored ones. Each is used once, so identical lines are counted. */
export class Pairing<Held extends Reading> {
  /** For each line of the file, the stored line that it is. */
  readonly pairs: (Held | undefined)[];
  readonly free: Set<Held>;

  constructor(
    readonly lines: FileLine[],
    held: Held[],
  ) {
    this.pairs = lines.map(() => undefined);
    this.free = new Set(held);
  }

  async apply(...rules: Rule<Held>[]): Promise<void> {
    for (const rule of rules) await this.applyOne(rule);
  }

  private async applyOne({ among, key, as = (line) => [line], fits }: Rule<Held>): Promise<void> {
    const waiting = new Map<string, Held[]>();
    // The first of identical lines is taken first, from the end of its list.
    await eachInParts([...this.free].reverse(), (held) => {
      if (among(held) && !waiting.get(key(held))?.push(held)) waiting.set(key(held), [held]);
    });
    if (waiting.size === 0) return;
    await eachInParts(this.lines, (line, index) => {
      for (const reading of this.pairs[index] ? [] : as(line, this.lines[index + 1])) {
        const alike = waiting.get(key(reading)) ?? [];
        const at = alike.findLastIndex((held) => fits?.(held, reading, line) ?? true);
        const [held] = at === -1 ? [] : alike.splice(at, 1);
        if (!held) continue;
        this.pairs[index] = held;
        this.free.delete(held);
        break;
      }
    });
  }
}
