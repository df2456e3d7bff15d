import { formatLongDay } from "@/lib/base/schedules/describe";
import type { Table } from "@/lib/platform/imports/table";
import { quoted } from "@/lib/platform/imports/text";
import type { PayoutField } from "./payout-fields";

const AT_ONCE = "Paydesk sends a batch as soon as it is confirmed";

/** The last day that a file's rows ask to be paid on. Paydesk schedules no payouts, so a warning says what it does. */
export function actionDayOf(table: Table<PayoutField>): string | undefined {
  const texts = [...new Set(table.rows.flatMap((row) => table.text(row, "actionDate") || []))];
  const read = texts.map(dayIn);
  const unread = texts[read.indexOf(undefined)];
  if (unread) table.warnings.push(`The action date ${quoted(unread)} cannot be read. ${AT_ONCE}.`);

  const days = read.flatMap((day) => day ?? []).sort();
  const [first, last] = [days[0], days.at(-1)];
  if (!first || !last) return;
  const when = first === last ? `on ${formatLongDay(last)}` : `from ${formatLongDay(first)} to ${formatLongDay(last)}`;
  table.warnings.push(`The file asks to be paid ${when}. ${AT_ONCE}.`);
  return last;
}

/** South African banks put the year or the day first. The month is first only where nothing else fits. */
function dayIn(text: string): string | undefined {
  if (text.length > 40) return;
  const spelt = text.replace(/^(20\d\d)(\d\d)(\d\d)$/, "$1-$2-$3").replace(/[ T]\d\d?:.*/, "");
  const [, a = "", b = "", c = ""] = /^(\d{1,4})[-/. ](\d\d?)[-/. ](\d{1,4})$/.exec(spelt) ?? [];
  if (a) return a.length === 4 ? dayFrom(a, b, c) : (dayFrom(c, b, a) ?? dayFrom(c, a, b));
  const named = /[a-z]{3}/i.test(spelt) && /\d\D+\d/.test(spelt) && new Date(`${spelt} UTC`).toJSON();
  return named && /^20\d\d-/.test(named) ? named.slice(0, 10) : undefined;
}

function dayFrom(year: string, month: string, day: string): string | undefined {
  const iso = `${year.padStart(4, "20")}-${month.padStart(2, "0")}-${day.padStart(2, "0")}`;
  return iso.startsWith("20") && new Date(iso).toJSON()?.startsWith(iso) ? iso : undefined;
}
