import type { Invoice } from "@/db/schema/invoices";
import type { Reduction } from "@/lib/base/types/approvals";
import type { InvoiceOrigin, InvoiceStatus } from "@/lib/base/types/invoices";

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

export const AWAITING_LABELS: Record<Reduction, string> = {
  credit_note: "Credit note awaits approval",
  void: "Void awaits approval",
  write_off: "Write-off awaits approval",
};

export type Qualified = Pick<Invoice, "status" | "dueOn" | "paid" | "paidBefore" | "credited" | "reserved">;

export function isOverdue({ status, dueOn }: Pick<Invoice, "status" | "dueOn">, today: string): boolean {
  return status === "open" && dueOn < today;
}

/** An invoice's status, and then what would make it misleading alone: `Overdue`, `Part paid`. */
export function statusWords(invoice: Qualified, today: string): [string, ...string[]] {
  const { status, credited, reserved } = invoice;
  const paid = invoice.paid + invoice.paidBefore > 0;
  if (status === "void") return [INVOICE_LABELS.void];
  if (status === "paid" && !paid) return ["Credited"];
  const qualifiers = [
    paid && status !== "paid" && "Part paid",
    credited > 0 && "Part credited",
    reserved > 0 && status === "open" && "Being collected",
  ];
  return [isOverdue(invoice, today) ? "Overdue" : INVOICE_LABELS[status], ...qualifiers.flatMap((each) => each || [])];
}

/** `Overdue, part paid` */
export function describeStatus(invoice: Qualified, today: string): string {
  const [status, ...qualifiers] = statusWords(invoice, today);
  return [status, ...qualifiers.map((each) => each.toLowerCase())].join(", ");
}
