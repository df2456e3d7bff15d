import { PAYOUT_REFERENCE_LENGTH } from "@/lib/base/input/fields";
import type { SheetRow } from "@/lib/base/types/imports";
import { cleanText } from "@/lib/platform/imports/text";
import { wrongTotal } from "@/lib/platform/imports/totals";
import {
  centsIn,
  fault,
  hashTotal,
  inRand,
  type Payout,
  type PayoutLayout,
  type Payouts,
  refused,
  WRONG_HASH,
  withoutPadding,
  withShortNames,
  wrongCount,
} from "./parts";

const NAME = "ACB (Bankserv)";
const ORIGINAL = "Upload the file as it was exported.";

/** A credit (10), a debit (50), or the contra of either (12, 52), as far as its amount. */
const TRANSACTION = /^[15][02]\d{17}.{4}\d{35}/;
/** Headers and trailers of the installation and the user, and those of a transmission to Absa. */
const FRAME = /^(02|04|94|(000|999)[TL])/;

interface Line {
  from: SheetRow;
  text: string;
}

function lineOf(from: SheetRow): Line {
  // A spreadsheet quotes a line that has a comma, and adds separators. Absa puts four characters before each record.
  const text = (from.cells[0] ?? "")
    .slice(0, 300)
    .normalize("NFC")
    .replace(/(?<![,;\t])[,;\t]+$/, "")
    .replace(/^"(.*)"$/, (_, inside: string) => inside.replaceAll('""', '"'))
    .trimStart()
    .replace(/^(001|020)[TL]/, "");
  return { from, text };
}

/** By the positions that the standard gives, which count from 1. */
const field = ({ text }: Line, first: number, last: number) => text.slice(first - 1, last).trim();
const centsOf = (lines: Line[]) => lines.reduce((sum, line) => sum + Number(field(line, 48, 58)), 0);
const isAcb = (rows: SheetRow[]) => rows.slice(0, 20).some((row) => TRANSACTION.test(lineOf(row).text));

/** Bankserv's fixed-width records. Each set of credits has contras, for the payer's own account, and a trailer (92). */
export const ACB: PayoutLayout = {
  name: NAME,
  translate({ rows }) {
    if (!isAcb(rows)) return;
    const lines = rows.map(lineOf);
    if (lines.some(({ text }) => text.startsWith("5") && TRANSACTION.test(text)))
      return refused("This ACB file collects debit orders. As payouts, it would pay the people who owe you.");
    if (rows.some(({ cells }) => /^(001|020)T/.test(cells[0] ?? "")))
      return refused("This ACB file is marked as a test, which a bank would not pay. Export it as live.");
    if (!lines.some(({ text }) => text.includes("  ")))
      return refused(`This ACB file has lost the spaces that keep its fields in place. ${ORIGINAL}`);

    const file: Payouts = { rows: [], errors: [], warnings: [] };
    let set: Line[] = [];
    for (const line of lines) {
      if (TRANSACTION.test(line.text)) set.push(line);
      else if (line.text.startsWith("92")) {
        checkSet(set, line, file);
        set = [];
      } else if (!FRAME.test(line.text) && /^1[02]|\d{11}/.test(line.text))
        file.errors.push(fault(`This is not a whole ACB record. ${ORIGINAL}`, line.from));
    }
    if (set.length > 0) file.errors.push(fault(`It ends with no trailer (92), so it may be cut short. ${ORIGINAL}`));
    file.rows = lines.filter(({ text }) => text.startsWith("10") && TRANSACTION.test(text)).map(payoutOf);
    return withShortNames(withoutPadding({ ...file, warnings: [...new Set(file.warnings)] }));
  },
};

/** A workbook's cells are read without their runs of spaces. */
export const ACB_IN_WORKBOOK: PayoutLayout = {
  name: NAME,
  translate: ({ rows }) =>
    isAcb(rows) ? refused(`This is an ACB file that was saved from a spreadsheet. ${ORIGINAL}`) : undefined,
};

/** Where an account has more than eleven digits. Empty otherwise. */
function longAccount(line: Line): string {
  return line.text.startsWith("10") ? field(line, 131, 150).replace(/^0+/, "") : "";
}

function payoutOf(line: Line): Payout {
  const [short, long] = [field(line, 36, 46), longAccount(line)];
  const reference = cleanText(field(line, 71, 100));
  const date = field(line, 59, 64);
  const fields = {
    name: cleanText(field(line, 101, 130)),
    branchCode: field(line, 30, 35),
    accountNumber: long || short,
    amount: inRand(centsOf([line])),
    // Its first ten characters are the payer's short name, and the rest always fits.
    reference: reference.length > PAYOUT_REFERENCE_LENGTH ? cleanText(field(line, 81, 100)) : reference,
    actionDate: /[1-9]/.test(date) ? `20${date}` : "",
  };
  return { from: line.from, fields, error: long ? whyNotLong(line, short, long) : undefined };
}

function whyNotLong(line: Line, short: string, long: string): string | undefined {
  // Pushed along by one character, a long account would lose its last digit.
  if (/\D/.test(long) || /\d/.test(field(line, 151, 151)))
    return "This record's fields are out of place, as they are when its name or reference is made longer.";
  if (!long.includes(short.replace(/^0+/, ""))) return "This record has two different account numbers.";
}

function checkSet(set: Line[], trailer: Line, { errors, warnings }: Payouts): void {
  const credits = set.filter(({ text }) => text.startsWith("10"));
  const contras = set.filter(({ text }) => text.startsWith("12"));
  const [paid, drawn] = [centsOf(credits), centsOf(contras)];
  const hash = (digits: number) =>
    hashTotal(set.flatMap((line) => [field(line, 36, 46), longAccount(line).slice(-digits)]));
  const count = (what: string, found: number) => (stated: number) => wrongCount(what, stated, found);

  // Programs differ on whether a contra counts as a debit, and on how much of a long account is in the hash.
  const figures: [first: number, last: number, right: number[], why: (stated: number) => string][] = [
    [37, 42, [credits.length], count("credits", credits.length)],
    [43, 48, [contras.length], count("contras", contras.length)],
    [31, 36, [contras.length, 0], count("debits", contras.length)],
    [61, 72, [paid], (stated) => wrongTotal(stated, paid)],
    [49, 60, [drawn, paid, 0], (stated) => wrongTotal(stated, paid)],
    [73, 84, [hash(12), hash(11)], () => `${WRONG_HASH} ${ORIGINAL}`],
  ];
  const problems = figures.flatMap(([first, last, right, why]) => {
    const text = field(trailer, first, last);
    const stated = centsIn(text);
    if (!text) warnings.push("The file's trailer leaves out counts or totals, so those could not be checked.");
    if (!text || right.includes(stated)) return [];
    return Number.isNaN(stated) ? `This trailer's figures cannot be read. ${ORIGINAL}` : why(stated);
  });
  if (problems[0]) errors.push(fault(problems[0], trailer.from));
  else if (contras.length > 0 && drawn !== paid) errors.push(fault(wrongTotal(drawn, paid), contras.at(-1)?.from));
}
