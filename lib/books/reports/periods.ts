import { dateIn, monthOf } from "@/lib/base/schedules/calendar";
import type { Span } from "@/lib/base/types/totals";

/** The periods that the page offers by name. A tax year starts on 1 March. */
export function presets(today: string): Record<string, Span> {
  const month = monthOf(today);
  const march = month - ((month - 2) % 12);
  const months = (first: number, count: number) => ({ from: dateIn(first, 1), to: dateIn(first + count - 1, 31) });
  return {
    "This month": { from: dateIn(month, 1), to: today },
    "Last month": months(month - 1, 1),
    "Last two months": months(month - 2, 2),
    "This tax year": { from: dateIn(march, 1), to: today },
    "Last tax year": months(march - 12, 12),
  };
}
