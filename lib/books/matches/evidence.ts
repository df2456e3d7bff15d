import { mentionOf, plainWords } from "@/lib/books/lines/text";
import type { Choice } from "./choices";

export type Clue = "amount" | "reference" | "name";

// A batch can have thousands of lines and payouts of one amount, and each is tried against each.
const tests = new WeakMap<Choice, { reference(words: string): boolean; name: RegExp | null }>();

/** What a line and each choice agree in. Nothing, if their money goes opposite ways. */
export function cluesOf({ amount, description }: { amount: number; description: string }): (choice: Choice) => Clue[] {
  const words = ` ${plainWords(description)} `;
  const endings: string[] = description.match(/(?<=••••)\d{4}/g) ?? [];
  return (choice) => {
    if (Math.sign(amount) !== Math.sign(choice.amount)) return [];
    let test = tests.get(choice);
    if (!test) {
      test = { reference: mentionOf(choice.reference ?? ""), name: namePattern(choice.name ?? "") };
      tests.set(choice, test);
    }
    const clues: Clue[] = amount === choice.amount ? ["amount"] : [];
    if (test.reference(words)) clues.push("reference");
    if (endings.includes(choice.last4 ?? "") || test.name?.test(words)) clues.push("name");
    return clues;
  };
}

/** The whole name. Banks shorten first names to initials, and cut the end of a line off. */
function namePattern(name: string): RegExp | null {
  const words = plainWords(name)
    .replace(/( pty)? ltd$/, "")
    .split(" ");
  const surname = words.pop() ?? "";
  if (surname.length < 3) return null;
  const starts = Array.from({ length: surname.length - 4 }, (_, more) => `|${surname.slice(0, 4 + more)} $`);
  return new RegExp(` ${words.map((word) => `(${word}|${[...word][0]}) `).join("")}(${surname} ${starts.join("")})`);
}

/** The one that has every clue that any other has, and more. A name alone is not enough. */
export function clearFavourite<Each extends { clues: Clue[] }>(all: Each[]): Each | undefined {
  const beats = (one: Each, other: Each) =>
    one.clues.length > other.clues.length && other.clues.every((clue) => one.clues.includes(clue));
  return all.find(
    (one) => one.clues.some((clue) => clue !== "name") && all.every((other) => other === one || beats(one, other)),
  );
}
