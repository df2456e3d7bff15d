import { CELL_TOO_LONG, MAX_CELL_LENGTH, Refusal } from "../limits";
import { cleanText } from "../text";
import { damaged, type Part } from "./archive";
import { Tally } from "./tally";
import { walk } from "./xml";

/** Gathers the text of a shared or an inline string: its own `t`, and that of each run. A phonetic guide is not shown. */
export class RichText {
  #text = "";
  /** What the last `t` was in, until a run ends. Neither a string nor a run has two. */
  #writtenIn: string | undefined;

  /** `within` is the elements that are open around this one, outermost first. */
  close(tag: string, text: string, within: readonly string[]): void {
    const parent = within.at(-1);
    if (tag === "r") this.#writtenIn = undefined;
    if (tag !== "t" || !/^(si|is)$/.test((parent === "r" ? within.at(-2) : parent) ?? "")) return;
    if (this.#writtenIn === parent) damaged();
    this.#writtenIn = parent;
    this.#text = limited(this.#text + text);
  }

  take(): string {
    const text = this.#text;
    [this.#text, this.#writtenIn] = ["", undefined];
    return text;
  }
}

export async function readStrings(part: Part | null): Promise<string[]> {
  const strings: string[] = [];
  const tally = new Tally();
  const rich = new RichText();
  await walk(part, {
    close(tag, text, within) {
      if (tag !== "si") return rich.close(tag, text, within);
      const whole = rich.take();
      tally.addCells(1, whole);
      strings.push(plain(whole));
    },
  });
  return strings;
}

export function limited(text: string): string {
  if (text.length > MAX_CELL_LENGTH) throw new Refusal(CELL_TOO_LONG);
  return text;
}

export function plain(text: string): string {
  return cleanText(
    text.replace(/_x([\da-f]{4})_/gi, (_, hex: string) => String.fromCharCode(Number.parseInt(hex, 16))),
  );
}
