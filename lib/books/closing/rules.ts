import { counted } from "@/lib/base/counts";
import { formatDay } from "@/lib/base/days";
import { formatMoney } from "@/lib/base/money/format";
import { FLOAT_PATH } from "@/lib/base/paths";
import type { FloatCheck } from "@/lib/books/float/check";
import type { Checks, Moved } from "@/lib/books/reconciliation/month";
import type { Report } from "@/lib/books/reports/types";

export const MONTH_PATH = "/reconciliation/month";

export function monthAddress(day: string): string {
  return `${MONTH_PATH}?month=${day.slice(0, 7)}`;
}

export interface Check {
  title: string;
  text: string;
  /** Null where there is nothing to check. */
  left: number | null;
  /** The list of what is left. */
  path?: string;
}

/** What `closings.report` holds. The checks are kept in their words, so that they read the same for ever. */
export interface Kept extends Report {
  moved: Moved;
  /** It also closed the months before, and its checks cover those. */
  first: boolean;
  checks: Check[];
  floats: FloatCheck[];
}

export function leftIn(checks: Check[]): number {
  return checks.reduce((sum, { left }) => sum + (left ?? 0), 0);
}

export function describeChecks({ from, to, lines, unconfirmed, settlements, unsettled, floats }: Checks): Check[] {
  const days = `from=${from}&to=${to}`;
  const all =
    settlements.count > 0 ? `Of ${counted(settlements.count, "settlement")}.` : "The month has no settlements.";
  const efts = {
    title: "Recorded EFTs are on a statement",
    text: "Import the statement that shows them, or undo any that never arrived.",
    left: unconfirmed,
    path: `/reconciliation/lines?only=unconfirmed&${days}`,
  };
  return [
    {
      title: "Bank lines are matched or explained",
      text:
        lines.firstDay && lines.lastDay
          ? `Of ${counted(lines.count, "line")}, from ${formatDay(lines.firstDay)} to ${formatDay(lines.lastDay)}.`
          : "No statement covers this month. Download one from your bank, and choose Import statement.",
      left: lines.count > 0 ? lines.unmatched : null,
      path: `/reconciliation/lines?status=unmatched&${days}`,
    },
    ...(unconfirmed > 0 ? [efts] : []),
    {
      title: "Paid settlements are on a statement",
      text: all,
      left: settlements.count > 0 ? settlements.unmatched : null,
      path: `/reconciliation?only=unmatched&${days}`,
    },
    {
      title: "Settlements add up, or their difference is booked",
      text: all,
      left: settlements.count > 0 ? settlements.different : null,
      path: `/reconciliation?only=different&${days}`,
    },
    {
      title: "Payments have reached the bank",
      text:
        unsettled.count > 0
          ? `${formatMoney(unsettled.total)} is in no paid settlement, and on no matched bank line.`
          : "No payment is waiting for a settlement or a bank line.",
      left: unsettled.count,
      path: `/reconciliation/unsettled?${days}`,
    },
    { title: "The float agrees with the ledger", ...describeFloats(floats, to) },
  ];
}

function describeFloats({ count, different, overdrawn }: Checks["floats"], to: string): Omit<Check, "title"> {
  if (overdrawn > 0) {
    const text = "The ledger ends the month with a float below zero. Book its opening balance or its top-ups.";
    return { text, left: different + overdrawn, path: FLOAT_PATH };
  }
  if (count === 0) return { text: "The month has no reading of a float to compare.", left: null };
  return {
    text: `The month's last reading of ${counted(count, "float")}.`,
    left: different,
    path: `${FLOAT_PATH}?to=${to}`,
  };
}

export function labelMoved({ paid, refunded, paidOut }: Moved): [string, number][] {
  return Object.entries({ "Paid in": paid, Refunded: refunded, "Paid out": paidOut });
}
