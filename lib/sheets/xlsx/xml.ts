import { Parser } from "saxen";
import { Refusal } from "../limits";
import { DAMAGED } from "./archive";

interface Visitor {
  open?(tag: string, attribute: (name: string) => string | undefined): void;
  /** `text` is what stood between the last opening tag and here. */
  close?(tag: string, text: string): void;
}

/** Visits each element by its name without a prefix. Entities that a document defines are never expanded. */
export function walk(xml: string, { open, close }: Visitor): void {
  const parser = new Parser();
  const local = (name: string) => name.slice(name.indexOf(":") + 1);
  let text = "";
  parser.on("openTag", (name, attributes, decode) => {
    text = "";
    open?.(local(name), (wanted) => {
      const all = attributes();
      // The prefix of a relationship's id is the writer's choice.
      const key = wanted === "id" ? Object.keys(all).find((each) => local(each) === "id") : wanted;
      const value = key && all[key];
      return value && decode(value);
    });
  });
  parser.on("text", (value, decode) => {
    text += decode(value);
  });
  parser.on("cdata", (value) => {
    text += value;
  });
  parser.on("closeTag", (name) => close?.(local(name), text));
  parser.on("error", () => {
    throw new Refusal(DAMAGED);
  });
  if (xml) parser.parse(xml);
}

export function isTrue(value: string | undefined): boolean {
  return value === "1" || value === "true";
}
