import { CELL_TOO_LONG, MAX_CELL_LENGTH, Refusal } from "@/lib/platform/imports/limits";
import { cleanText, quoted } from "@/lib/platform/imports/text";
import { assemble, type Balance, type Item, type Section, Sections, type Total } from "./assemble";
import { centsOf, cutShort, type Format, lineCounter, requireRand, signed } from "./format";

interface Field {
  row: number;
  tag: string;
  text: string;
}

/** Only the known tags, since a narrative's next line may start with a time. A dash or a brace ends a message. */
const BOUNDARY =
  /(?:^[ \t]{0,8}|\{4:):(13D?|2[01]|25P?|28C?|34F|6[02][FM]?|6[145]|86|90[CD]|NS):|^-(?=\}|\W?$)|^\{1:/gm;
/** Value date, posting day, direction, the currency's last letter, amount, kind, and then the references. */
const LINE = /^(\d{6})(\d{4}| {4})?(R?[CD])[A-Z]? ?(\d+(?:[,.]\d*)?)(?:[A-Z].{3}(.*)|[A-Z].{0,2})?$/;
const BALANCE = /^([CD]) ?(\d{6}) ?([A-Z]{3})? ?(\d+[,.]\d*|0+)$/;
const TOTAL = /^(\d{1,6})[A-Z]{3}(\d+[,.]\d*)$/;
const NO_REFERENCE = /^(NON?REF|NOTPROVIDED|0*)$/i;
/** A narrative is broken at this width, even inside a word. */
const WIDTH = 65;

export const mt940: Format = {
  name: "MT940",
  recognises: (head) => /:20:/.test(head) && /[\r\n][ \t]{0,8}:(25P?|60[FM]):/.test(head),
  read(text, choices) {
    const sections = new Sections();
    let section: Section | undefined;
    let item: Item | undefined;
    let account: string | undefined;
    let unfinished = false;
    let lastPage = true;

    for (const field of fieldsOf(text)) {
      const { row, tag } = field;
      if (tag === "34F")
        throw new Refusal("It is an MT942, a report on part of a day. Download the MT940 statement instead.");
      if (tag.startsWith("25")) account = firstLine(field).replace(/\s/g, "");
      else if (tag.startsWith("60")) {
        if (section && !section.closing) throw cutShort(`balance before line ${row}`);
        section = Object.assign(sections.start(), { account, opening: balanceOf(field) });
      } else if (tag === "61" || tag.startsWith("62")) {
        if (!section || section.closing)
          throw new Refusal(`It has no opening balance before line ${row}. Download it again.`);
        if (tag === "61") item = sections.add(section, itemOf(field));
        else section.closing = balanceOf(field);
        lastPage = tag !== "62M";
      } else if (tag === "86" && item) {
        item.description += `${item.description && " "}${cleanText(narrativeOf(field.text))}`;
        if (item.description.length > MAX_CELL_LENGTH) throw new Refusal(CELL_TOO_LONG);
      } else if (tag.startsWith("90") && section && section.totals.length < 2) section.totals.push(totalOf(field));
      // After anything else, a narrative is about the whole statement.
      if (!["61", "86", "NS"].includes(tag)) item = undefined;
      if (tag === "20" || tag.startsWith("62")) unfinished = tag === "20";
    }
    if (!section?.closing || unfinished) throw cutShort("balance");
    for (const each of sections.all.flatMap(({ items }) => items)) each.description ||= each.reference ?? "";
    const statement = assemble(sections, choices);
    if (!lastPage) statement.warnings.push("Its last page says that another follows. Its last day may not be whole.");
    return statement;
  },
};

function* fieldsOf(text: string): Generator<Field> {
  const lineAt = lineCounter(text);
  const boundary = new RegExp(BOUNDARY);
  for (let start = boundary.exec(text); start; ) {
    const [row, from, tag] = [lineAt(start.index), boundary.lastIndex, start[1]];
    start = boundary.exec(text);
    if (!tag) continue;
    const value = text.slice(from, start?.index).trimEnd();
    if (value.length > MAX_CELL_LENGTH) throw new Refusal(CELL_TOO_LONG);
    yield { row, tag, text: value };
  }
}

/** What follows a field of one line is the envelope of the next message. */
function firstLine({ text }: Field): string {
  return (text.split("\n", 1)[0] ?? "").trim();
}

function unreadable(what: string, field: Field): Refusal {
  return new Refusal(`${quoted(firstLine(field))} in line ${field.row} is not ${what}. Download it again.`);
}

function balanceOf(field: Field): Balance {
  const [, direction, day = "", currency, amount = ""] = BALANCE.exec(firstLine(field).replace(/-\}?$/, "")) ?? [];
  requireRand(currency);
  const cents = signed(centsOf(amount), direction === "D");
  if ("error" in cents) throw unreadable("a balance", field);
  return { row: field.row, day, cents: cents.value };
}

function totalOf(field: Field): Total {
  const [, count, amount = ""] = TOTAL.exec(firstLine(field)) ?? [];
  const sum = centsOf(amount);
  if ("error" in sum) throw unreadable("a total", field);
  return { row: field.row, of: field.tag === "90C" ? "credits" : "debits", count: Number(count), sum: sum.value };
}

function itemOf(field: Field): Item {
  const match = LINE.exec(firstLine(field));
  if (!match) throw unreadable("a date, C or D, and an amount", field);
  const [, valued = "", posted = "", direction, amount = "", references = ""] = match;
  const [own = "", bankId] = references.split("//", 2).map(cleanText);
  return {
    row: field.row,
    date: postingDay(valued, posted.trim()),
    // RC takes a credit back, and RD a debit.
    amount: signed(centsOf(amount), direction === "D" || direction === "RC"),
    description: cleanText(field.text.replace(/^.*/, "")),
    reference: NO_REFERENCE.test(own) ? undefined : own,
    bankId,
  };
}

/** The posting day has no year, and may be on the other side of New Year from the value date. */
function postingDay(valued: string, posted: string): string {
  if (!Number(posted)) return `20${valued}`;
  const months = Number(valued.slice(2, 4)) - Number(posted.slice(0, 2));
  return `${2000 + Number(valued.slice(0, 2)) + Math.round(months / 12.1)}${posted}`;
}

function narrativeOf(text: string): string {
  // Some banks number its parts, as in `166?00CREDIT?20INV-1`, and break a line anywhere.
  if (/^\d{3}\?\d\d/.test(text))
    return text
      .slice(3)
      .replaceAll("\n", "")
      .replace(/\?\d\d/g, " ");
  const isFull = (line: string, index: number) =>
    line.length === WIDTH || (index === 0 && line.length === WIDTH - ":86:".length);
  return text
    .split("\n")
    .map((line, index) => (isFull(line, index) ? line : `${line} `))
    .join("");
}
