import type { Parsed } from "@/lib/base/types/imports";
import { readFigure } from "@/lib/platform/imports/amounts";
import { Refusal } from "@/lib/platform/imports/limits";
import { quoted } from "@/lib/platform/imports/text";
import type { Statement, StatementChoices } from "../types";

/** A way of writing a statement that is not a table. */
export interface Format {
  /** As the preview shows it. */
  name: string;
  /** `head` is the start of the file. */
  recognises(head: string): boolean;
  read(text: string, choices: StatementChoices): Statement;
}

export function cutShort(missing: string): Refusal {
  return new Refusal(`It is cut short: it has no closing ${missing}. Download it again.`);
}

export function isForeign(currency: string | undefined): currency is string {
  return Boolean(currency && currency.toUpperCase() !== "ZAR");
}

export function requireRand(currency: string | undefined): void {
  if (isForeign(currency)) throw new Refusal(`It is in ${quoted(currency)}, not rand.`);
}

export function foreignLine(currency: string): { error: string } {
  return { error: `This line is in ${quoted(currency)}, not rand. Download a statement that gives it in rand.` };
}

/** These formats may pad with zeros and never group thousands, so a lone point or comma is the decimal mark. */
export function centsOf(text: string): Parsed<number> {
  const figure = readFigure(text.replace(/^([+-]?) ?0+(?=\d)/, "$1"), text.includes(".") ? "." : ",");
  return "value" in figure ? { value: figure.value.cents } : figure;
}

export function signed(cents: Parsed<number>, moneyOut: boolean): Parsed<number> {
  return "value" in cents && moneyOut ? { value: 0 - cents.value } : cents;
}

/** Joins the texts that say something, leaving out one that another holds. */
export function wordingOf(texts: (string | undefined)[]): string {
  return texts.reduce<string>(
    (whole, text = "") => (text.includes(whole) ? text : whole.includes(text) ? whole : `${whole} ${text}`),
    "",
  );
}

/** Gives the line of the file on which a position is. Positions must be asked for in order. */
export function lineCounter(text: string): (position: number) => number {
  let line = 1;
  let end = text.indexOf("\n");
  return (position) => {
    for (; end !== -1 && end < position; line++) end = text.indexOf("\n", end + 1);
    return line;
  };
}
