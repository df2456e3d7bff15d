import { DAY } from "@/lib/base/clock";
import { counted } from "@/lib/base/counts";
import { dayWithYear } from "@/lib/base/days";
import { formatMoney } from "@/lib/base/money/format";
import type { InvoiceOrigin, InvoiceStatus } from "@/lib/base/types/invoices";
import type { Hit } from "@/lib/platform/search/types";

export const INVOICE_LABELS: Record<InvoiceStatus, string> = {
  open: "Open",
  paid: "Paid",
  written_off: "Written off",
  void: "Void",
};

export const ORIGIN_LABELS: Record<InvoiceOrigin, string> = {
  form: "Dashboard",
  api: "API",
  file: "Spreadsheet",
  accounting: "Accounting software",
  mandate: "Mandate",
};

export type Qualified = NonNullable<Hit["invoice"]>;

export function isOverdue({ status, dueOn, today }: Pick<Qualified, "status" | "dueOn" | "today">): boolean {
  return status === "open" && dueOn < today;
}

/** An invoice's status, and then what would make it misleading alone: `Overdue`, `Part paid`. */
export function statusWords(invoice: Qualified): [string, ...string[]] {
  const { status, credited, reserved } = invoice;
  const paid = invoice.paid + invoice.paidBefore > 0;
  if (status === "void") return [INVOICE_LABELS.void];
  if (status === "paid" && !paid) return ["Credited"];
  const qualifiers = [
    paid && status !== "paid" && "Part paid",
    credited > 0 && "Part credited",
    reserved > 0 && status === "open" && "Being collected",
  ];
  return [isOverdue(invoice) ? "Overdue" : INVOICE_LABELS[status], ...qualifiers.flatMap((each) => each || [])];
}

/** `Overdue, part paid` */
export function describeStatus(invoice: Qualified): string {
  const [status, ...qualifiers] = statusWords(invoice);
  return [status, ...qualifiers.map((each) => each.toLowerCase())].join(", ");
}

/** What is owed on it now, in a sentence or two. */
export function describeDebt(invoice: Qualified & { outstanding: number }): string {
  const { outstanding, reserved, dueOn, today } = invoice;
  if (outstanding === 0) return "Nothing is owed on it.";
  const late = (Date.parse(today) - Date.parse(dueOn)) / DAY;
  const due =
    late > 0 ? `is ${counted(late, "day")} overdue` : `is due ${late === 0 ? "today" : `on ${dayWithYear(dueOn)}`}`;
  const underWay = reserved > 0 ? ` ${formatMoney(reserved)} is being collected.` : "";
  return `${formatMoney(outstanding)} ${due}.${underWay}`;
}
