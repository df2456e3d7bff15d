import { z } from "zod";
import { parseAmount } from "@/lib/base/money/parse";
import { BadFile, type FileRecord, quote, toName } from "./sections";

/** `duplicate` means that Stitch already had the row, which says nothing against it. */
export type Verdict = "accepted" | "duplicate" | "succeeded" | "failed" | "unpaid" | "unknown";

/** What a reply or an output says of one line of a collection file. */
export interface FileResult {
  /** Its line in the file that it came in. */
  at: number;
  /** Any but `D` speaks of the whole collection file. */
  type: string;
  verdict: Verdict;
  /** Stitch's own word. */
  status: string;
  /** In lower case. */
  reason: string | null;
  detail: string | null;
  /** The line of the collection file. Replies only. */
  line: number | null;
  batch: string | null;
  reference: string | null;
  consentId: string | null;
  contractReference: string | null;
  /** Outputs only. */
  amount: number | null;
  collectionId: string | null;
  settlementReference: string | null;
  /** Set when Stitch moved the collection to another day. */
  day: string | null;
}

export const DUPLICATE_NONCE = "duplicate_collection_nonce";

const REPLIED = new Map<string, Verdict>([
  ["SUCCESS", "accepted"],
  ["PROCESSED", "accepted"],
  ["FAILED", "failed"],
  ["ERROR", "failed"],
]);

const COLLECTED = new Map<string, Verdict>([
  ["PENDING", "accepted"],
  ["SUCCESS", "succeeded"],
  ["FAILED", "failed"],
  ["UNPAID", "unpaid"],
  ["DISPUTED", "unpaid"],
]);

function common({ at, type, values }: FileRecord) {
  return {
    at,
    type,
    batch: values.EXTERNAL_BATCH_REFERENCE || null,
    reference: values.EXTERNAL_COLLECTION_REFERENCE || null,
    consentId: values.CONSENT_ID || values.ID || null,
    contractReference: values.CONTRACT_REFERENCE || null,
  };
}

function toReason(text: string | undefined): string | null {
  return text ? toName(text).toLowerCase().slice(0, 100) : null;
}

export function replyResult(record: FileRecord): FileResult {
  const { at, type, values } = record;
  const status = toName(values.STATUS ?? "");
  const reason = toReason(values.STATUS_REASON || values.ERROR_REASON || values.STATUS_CODE || values.ERROR_CODE);
  if (!/^\d{1,9}(\.0+)?$/.test(values.LINE ?? ""))
    throw new BadFile(`Line ${at} has ${quote(values.LINE)} where a line number belongs.`);
  const day = values.ACTION_DATE?.slice(0, 10).replaceAll("/", "-") || null;
  if (day && !z.iso.date().safeParse(day).success) {
    const advice =
      "which is not a date such as 2027-01-25. Use the file as Stitch sent it, not one that a spreadsheet saved.";
    throw new BadFile(`Line ${at} has ${quote(values.ACTION_DATE)} for ACTION_DATE, ${advice}`);
  }
  const repeated = reason === DUPLICATE_NONCE || (type !== "D" && reason?.includes("duplicate"));
  return {
    ...common(record),
    status,
    verdict: repeated ? "duplicate" : (REPLIED.get(status) ?? "unknown"),
    reason,
    detail: values.REASON_DESCRIPTION?.slice(0, 300) || null,
    line: Number(values.LINE),
    amount: null,
    collectionId: null,
    settlementReference: null,
    day,
  };
}

export function outputResult(record: FileRecord): FileResult {
  const { at, type, values } = record;
  if (type !== "D") throw new BadFile(`Line ${at} is among the collections, but its record type is not D.`);
  const status = toName(values.COLLECTION_STATUS ?? "");
  const reason = toReason(values.COLLECTION_REASON);
  const verdict = reason === DUPLICATE_NONCE ? "duplicate" : (COLLECTED.get(status) ?? "unknown");
  return {
    ...common(record),
    status,
    verdict,
    reason: status === "DISPUTED" ? "disputed" : reason,
    detail: values.BANK_CODE_DESCRIPTION?.slice(0, 300) || null,
    line: null,
    amount: centsOf(record, "VALUE"),
    collectionId: values.COLLECTION_ID || null,
    settlementReference: values.SETTLEMENT_REFERENCE?.slice(0, 100) || null,
    day: null,
  };
}

export function centsOf({ at, values }: FileRecord, column: string): number {
  const text = values[column] ?? "";
  if (/^0+([.,]0*)?$/.test(text)) return 0;
  // A day's total can be above the limit for one typed amount.
  const plain = /^(\d{1,13})(?:[.,](\d{1,2}))?$/.exec(text);
  if (plain) return Number(`${plain[1]}${(plain[2] ?? "").padEnd(2, "0")}`);
  const parsed = parseAmount(text);
  if ("cents" in parsed) return parsed.cents;
  throw new BadFile(`Line ${at} has ${quote(text)} for ${column}, which is not an amount such as 499.00.`);
}
