import type { RowError, Sheet, SheetRow } from "@/lib/base/types/imports";
import type { KnownLayout } from "@/lib/platform/imports/known";
import { widthOf } from "@/lib/platform/imports/layout";
import { quoted } from "@/lib/platform/imports/text";
import { wrongTotal } from "@/lib/platform/imports/totals";
import {
  centsIn,
  fault,
  inRand,
  type Payout,
  type PayoutLayout,
  refused,
  withoutPadding,
  withShortNames,
  wrongCount,
} from "./parts";

const NAME = "Netcash batch";
const AGAIN = "Export the file again.";

/** The ids in the K record. */
const KEYS = { own: 101, payee: 102, detail: 131, holder: 132, branch: 134, account: 136, cents: 162, reference: 252 };

/** Any one kind of record gives the file away, since what is left of a damaged one is still in cents. */
const RECORDS = [
  /(^|\|)H\|[\da-f]{8}-[\da-f-]{27}\|/i,
  /(^|\|)K(\|[1-5]\d\d){4}/i,
  /(^|\|)134\|(135\|)?136(\||$)/,
  /^T\|.*\|\d{5,6}\|0\|[\d.,e+]{6,}\|/i,
  /^F\|\d+\|\d+\|9999\|*$/i,
];

function isNetcash({ rows }: Sheet): boolean {
  const lines = [...rows.slice(0, 100), ...rows.slice(-5)].map(({ cells }) => cells.join("|").slice(0, 500));
  const onlyCents = lines.length > 0 && lines.every((line) => /^T\|.*\|\d{7}/i.test(line) && !/\d[.,]\d/.test(line));
  return onlyCents || lines.some((line) => RECORDS.some((record) => record.test(line)));
}

const typeOf = ({ cells }: SheetRow) => cells[0]?.toUpperCase();

/** Netcash's NIF: a header (H), the ids of the columns (K), transactions in cents (T) and a footer (F). */
export const NETCASH: PayoutLayout = {
  name: NAME,
  translate(sheet) {
    if (!isNetcash(sheet)) return;
    const all = (type: string) => sheet.rows.filter((row) => typeOf(row) === type);
    const [[header, second], [keys, otherKeys], transactions] = [all("H"), all("K"), all("T")];
    if (!header) return refused(`This Netcash batch has no H record, which says whether it pays or collects. ${AGAIN}`);
    if (second || otherKeys) return refused("This holds more than one Netcash batch. Upload each by itself.");
    const [, , , instruction = "", , actionDate] = header.cells;
    const notPayouts = whyNotPayouts(instruction);
    if (notPayouts) return refused(notPayouts);
    if (!keys) return refused(`This Netcash batch has no K record, which names its columns. ${AGAIN}`);

    const at = (key: keyof typeof KEYS) => keys.cells.indexOf(String(KEYS[key]));
    const missing = (["branch", "account", "cents"] as const).find((key) => at(key) < 0);
    if (missing)
      return refused(`This Netcash batch has no column ${KEYS[missing]}. Export it with bank details and amounts.`);

    const amounts = transactions.map(({ cells }) => centsIn(cells[at("cents")] ?? ""));
    const rows = transactions.map((from, index): Payout => {
      const either = (best: keyof typeof KEYS, other: keyof typeof KEYS) => at(from.cells[at(best)] ? best : other);
      const cents = amounts[index] ?? Number.NaN;
      const fields = {
        name: either("holder", "payee"),
        branchCode: at("branch"),
        accountNumber: at("account"),
        amount: inRand(cents),
        reference: either("reference", "own"),
        actionDate,
      };
      return { from, fields, error: whyUnpayable(from, keys, cents, from.cells[at("detail")]) };
    });
    const strays = sheet.rows
      .filter((row) => row.row > header.row || row.cells.some((cell) => /^\d{7,}$/.test(cell)))
      .filter((row) => !/^[HKTF]$/.test(typeOf(row) ?? ""))
      .map((row) => fault(`This is not a record of a Netcash batch. ${AGAIN}`, row));
    const errors = [...strays, ...checkFooter(all("F"), amounts)];
    return withShortNames(withoutPadding({ rows, errors, warnings: [] }));
  },
};

/** Debit orders have the same records, so only an instruction that is known to pay is taken. */
function whyNotPayouts(instruction: string): string | undefined {
  if (/^(same ?day|two ?day|debi)|debit/i.test(instruction))
    return `This Netcash batch collects debit orders (${quoted(instruction)}). As payouts, it would pay the people who owe you.`;
  if (!/^(real ?time|rtc|dated|pay)? ?(salar(y|ies)|creditors?|payments?|real ?time)$/i.test(instruction))
    return `This Netcash batch has the instruction ${quoted(instruction)}, which Paydesk does not know as one to pay. Export salary or creditor payments.`;
}

function whyUnpayable({ cells }: SheetRow, keys: SheetRow, cents: number, detail = ""): string | undefined {
  if (widthOf(cells) > widthOf(keys.cells)) return "This row has more values than the K record has columns.";
  if (Number.isNaN(cents)) return "A Netcash amount is whole cents, such as 125050 for R1 250.50.";
  if (!/^1?$/.test(detail)) return "This row is not for a bank account, so Stitch cannot pay it.";
}

function checkFooter([footer, second]: SheetRow[], amounts: number[]): RowError[] {
  if (!footer) return [fault(`This Netcash batch has no F record, so it may be cut short. ${AGAIN}`)];
  if (second) return [fault(`This is a second F record. ${AGAIN}`, second)];
  const [count, total] = [centsIn(footer.cells[1] ?? ""), centsIn(footer.cells[2] ?? "")];
  const sum = amounts.reduce((all, cents) => all + cents, 0);
  if (Number.isNaN(count + total)) return [fault(`The F record has no count, or no total in cents. ${AGAIN}`, footer)];
  if (count !== amounts.length) return [fault(wrongCount("payments", count, amounts.length), footer)];
  if (!Number.isSafeInteger(sum)) return [fault("The total cannot be checked until every amount can be read.", footer)];
  return total === sum ? [] : [fault(wrongTotal(total, sum), footer)];
}

/** Mapped by hand as refunds, its cents would be taken for rand. */
export const NETCASH_AS_REFUNDS: KnownLayout<never> = {
  name: NAME,
  translate: (sheet) =>
    isNetcash(sheet) ? refused("This is a Netcash batch, which holds no refunds. Upload it as payouts.") : undefined,
};
