import { bankName } from "@/lib/banks";
import type { Status } from "@/lib/status/types";
import { STATUS_LABELS } from "@/lib/status/words";
import type { CellType, ExportColumn } from "./types";

type Reader<Row, Type extends CellType> = Extract<ExportColumn<Row>, { type: Type }>["value"];

function columnOf<Type extends CellType>(type: Type) {
  return <Row>(header: string, value: Reader<Row, Type>) => ({ header, type, value }) as ExportColumn<Row>;
}

export const text = columnOf("text");
export const money = columnOf("amount");
export const count = columnOf("count");
export const time = columnOf("time");
export const day = columnOf("day");

/** `Needs review`, from `needs_review`. */
export function inWords(code: string): string {
  return code.charAt(0).toUpperCase() + code.slice(1).replaceAll("_", " ");
}

export function idAndTime(header: string): ExportColumn<{ id: string; createdAt: Date }>[] {
  return [text("Id", (row) => row.id), time(header, (row) => row.createdAt)];
}

interface Moved {
  amount: number;
  currency: string;
  reference: string;
  status: Status;
  statusReason: string | null;
  statusAt: Date;
  providerId: string | null;
}

export const MOVEMENT: ExportColumn<Moved>[] = [
  money("Amount", (row) => row.amount),
  text("Currency", (row) => row.currency),
  text("Status", (row) => STATUS_LABELS[row.status]),
  text("Status reason", (row) => row.statusReason),
  time("Status since", (row) => row.statusAt),
  text("Reference", (row) => row.reference),
  text("Provider id", (row) => row.providerId),
];

/** A whole account number is sealed, and is in no export. */
export const ACCOUNT: ExportColumn<{ bank: string | null; last4: string | null }>[] = [
  text("Bank", (row) => row.bank && bankName(row.bank)),
  text("Account ends in", (row) => row.last4),
];

export const CUSTOMER: ExportColumn<{ customerName: string | null; customerId: string | null }>[] = [
  text("Customer", (row) => row.customerName),
  text("Customer id", (row) => row.customerId),
];
