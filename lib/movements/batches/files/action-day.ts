import { formatLongDay } from "@/lib/base/schedules/describe";
import { dateColumn } from "@/lib/platform/imports/dates";
import type { Table } from "@/lib/platform/imports/table";
import { quoted } from "@/lib/platform/imports/text";
import type { PayoutField } from "./payout-fields";

const AT_ONCE = "Paydesk sends a batch as soon as it is confirmed";

/** The last day that a file's rows ask to be paid on. Paydesk schedules no payouts, so a warning says what it does. */
export function actionDayOf(table: Table<PayoutField>): string | undefined {
  const texts = [...new Set(table.rows.flatMap((row) => table.text(row, "actionDate") || []))];
  // South African banks put the year or the day first.
  const dayIn = dateColumn(texts, { usualOrder: "dmy" });
  const read = texts.map(dayIn).map((day) => ("value" in day ? day.value : undefined));
  const unread = texts[read.indexOf(undefined)];
  if (unread) table.warnings.push(`The action date ${quoted(unread)} cannot be read. ${AT_ONCE}.`);

  const days = read.flatMap((day) => day ?? []).sort();
  const [first, last] = [days[0], days.at(-1)];
  if (!first || !last) return;
  const when = first === last ? `on ${formatLongDay(last)}` : `from ${formatLongDay(first)} to ${formatLongDay(last)}`;
  table.warnings.push(`The file asks to be paid ${when}. ${AT_ONCE}.`);
  return last;
}
