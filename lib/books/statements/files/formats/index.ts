import { readText } from "@/lib/base/files/text";
import { Refusal } from "@/lib/platform/imports/limits";
import type { Statement, StatementChoices } from "../types";
import { camt } from "./camt";
import type { Format } from "./format";
import { mt940 } from "./mt940";
import { ofx } from "./ofx";

const FORMATS: Format[] = [ofx, camt, mt940];
const HEAD = 16_384;

/** Nothing, unless the file is in one of the formats that are not tables. Throws a `Refusal`. */
export function readFormat(bytes: Buffer, choices: StatementChoices): Statement | undefined {
  const head = bytes.toString("latin1", 0, HEAD).replaceAll("\0", "");
  // A workbook that is not compressed shows its cells' text.
  const format = head.startsWith("PK\x03\x04") ? undefined : FORMATS.find((each) => each.recognises(head));
  if (!format) return;
  const decoded = readText(bytes);
  if ("error" in decoded) throw new Refusal(decoded.error);
  return { ...format.read(decoded.text, choices), recognised: format.name };
}
