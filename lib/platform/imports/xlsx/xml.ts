import { Parser } from "saxen";
import { withoutEntities } from "../entities";
import { CELL_TOO_LONG, Refusal } from "../limits";
import { damaged, type Part } from "./archive";

interface Visitor {
  open?(tag: string, attribute: (name: string) => string | undefined): void;
  /** `text` is what stood between the last tag and here. `within` is the elements around this one, outermost first. */
  close?(tag: string, text: string, within: readonly string[]): void;
}

const MAX_DEPTH = 64;
/** Room for the longest cell, with every character written as an entity. */
const MAX_BETWEEN_TAGS = 2 ** 20;
const MAX_INDEX_ELEMENTS = 1_000_000;

/** Visits each element by its name without a prefix. The part is never held whole. */
export async function walk(part: Part | null, { open, close }: Visitor): Promise<void> {
  if (!part) return;
  const parser = new Parser();
  const local = (name: string) => name.slice(name.indexOf(":") + 1);
  let text = "";
  const within: string[] = [];
  let sinceTag = 0;
  parser.on("openTag", (name, attributes) => {
    if (within.push(local(name)) > MAX_DEPTH) damaged();
    text = "";
    sinceTag = 0;
    open?.(local(name), (wanted) => {
      const all = attributes();
      // The prefix of a relationship's id is the writer's choice.
      const key = wanted === "id" ? Object.keys(all).find((each) => local(each) === "id") : wanted;
      const value = key && all[key];
      return value && withoutEntities(value);
    });
  });
  parser.on("text", (value) => {
    text += withoutEntities(value);
  });
  parser.on("cdata", (value) => {
    text += value;
  });
  parser.on("closeTag", (name) => {
    within.pop();
    close?.(local(name), text, within);
    text = "";
  });
  parser.on("error", damaged);

  let held = "";
  for await (const piece of part) {
    sinceTag += piece.length;
    if (sinceTag > MAX_BETWEEN_TAGS) throw new Refusal(CELL_TOO_LONG);
    // Given half a tag, the parser would take a `>` in an attribute for the tag's end.
    const cut = piece.lastIndexOf("<");
    if (cut >= 0) parser.write(held + piece.slice(0, cut));
    held = cut >= 0 ? piece.slice(cut) : held + piece;
  }
  parser.write(held);
  parser.end();
}

/** Visits a part that describes the workbook, and holds none of its cells. */
export function walkIndex(part: Part | null, open: NonNullable<Visitor["open"]>): Promise<void> {
  let elements = 0;
  return walk(part, {
    open(tag, attribute) {
      if (++elements > MAX_INDEX_ELEMENTS)
        throw new Refusal("It has too many styles or names. Copy the rows to a new workbook, or save them as CSV.");
      open(tag, attribute);
    },
  });
}

export function isTrue(value: string | undefined): boolean {
  return value === "1" || value === "true";
}
