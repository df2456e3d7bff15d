import { Parser } from "saxen";
import { withoutEntities } from "@/lib/platform/imports/entities";
import { CELL_TOO_LONG, MAX_CELL_LENGTH, Refusal } from "@/lib/platform/imports/limits";
import { cleanText } from "@/lib/platform/imports/text";
import { lineCounter } from "./format";

/** An element, with the text of each element below it by path, such as `BookgDt/Dt`. An amount's currency is at `Amt/Ccy`. */
export interface XmlRecord {
  name: string;
  row: number;
  texts: Map<string, string[]>;
}

const MAX_DEPTH = 64;
/** Beyond these, a record holds more than anything that is read from it. */
const MAX_PATH = 100;
const MAX_PATHS = 500;
const MAX_REPEATS = 20;

function damaged(): never {
  throw new Refusal("It is cut short, or its XML is damaged. Download it again.");
}

/** Visits each element that has one of the names, whatever its prefix, as it ends. No other is kept. */
export function eachRecord(xml: string, names: string[], visit: (record: XmlRecord) => void): void {
  const parser = new Parser();
  const lineAt = lineCounter(xml);
  const open: { record?: XmlRecord; path: string }[] = [];
  let position = 0;
  let text = "";

  function keep({ texts }: XmlRecord, path: string, value: string): void {
    const kept = texts.get(path);
    if (!kept && texts.size < MAX_PATHS) texts.set(path, [value]);
    else if (kept && kept.length < MAX_REPEATS) kept.push(value);
  }

  parser.on("openTag", (tag, attributes) => {
    position = xml.indexOf(`<${tag}`, position) + 1;
    const name = tag.slice(tag.indexOf(":") + 1);
    const { record, path: above = "" } = open.at(-1) ?? {};
    const path = above.length > MAX_PATH ? above : `${above && `${above}/`}${name}`;
    const starts = above === "" && names.includes(name);
    const own = starts ? { name, row: lineAt(position), texts: new Map() } : record;
    if (open.push({ record: own, path: own && !starts ? path : "" }) > MAX_DEPTH) damaged();
    if (record && path === "Amt") keep(record, "Amt/Ccy", attributes().Ccy ?? "");
    text = "";
  });
  parser.on("text", (value) => {
    text += value.length > MAX_CELL_LENGTH ? value : withoutEntities(value);
  });
  parser.on("cdata", (value) => {
    text += value;
  });
  parser.on("closeTag", () => {
    const { record, path } = open.pop() ?? damaged();
    const value = text.trim();
    text = "";
    if (value.length > MAX_CELL_LENGTH) throw new Refusal(CELL_TOO_LONG);
    if (record && path === "") visit(record);
    else if (record) keep(record, path, cleanText(value));
  });
  parser.on("error", damaged);
  parser.write(xml);
  parser.end();
  if (open.length > 0) damaged();
}
