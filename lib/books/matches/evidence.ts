import { mentions, plainWords } from "@/lib/books/lines/text";
import type { Choice } from "./choices";

export type Clue = "amount" | "reference" | "name";

/** What a line and a choice agree in. Nothing, if their money goes opposite ways. */
export function cluesOf(line: { amount: number; description: string }, choice: Choice): Clue[] {
  const { amount, description } = line;
  if (Math.sign(amount) !== Math.sign(choice.amount)) return [];
  const clues: Record<Clue, unknown> = {
    amount: amount === choice.amount,
    reference: choice.reference && mentions(description, choice.reference),
    name: namesParty(description, choice),
  };
  return (Object.keys(clues) as Clue[]).filter((clue) => clues[clue]);
}

/** By the end of the account's number, or the whole name. Banks shorten first names to initials, and cut the line off. */
function namesParty(description: string, { name, last4 }: Choice): boolean {
  if (last4 && description.includes(`••••${last4}`)) return true;
  const words = plainWords(name ?? "")
    .replace(/( pty)? ltd$/, "")
    .split(" ");
  const surname = words.pop() ?? "";
  if (surname.length < 3) return false;
  const starts = Array.from({ length: surname.length - 4 }, (_, more) => `|${surname.slice(0, 4 + more)}$`);
  const first = words.map((word) => `(${word}|${word[0]}) `).join("");
  return new RegExp(`(^| )${first}(${surname}( |$)${starts.join("")})`).test(plainWords(description));
}

/** The one that has every clue that any other has, and more. A name alone is not enough. */
export function clearFavourite<Each extends { clues: Clue[] }>(all: Each[]): Each | undefined {
  const beats = (one: Each, other: Each) =>
    one.clues.length > other.clues.length && other.clues.every((clue) => one.clues.includes(clue));
  return all.find(
    (one) => one.clues.some((clue) => clue !== "name") && all.every((other) => other === one || beats(one, other)),
  );
}
