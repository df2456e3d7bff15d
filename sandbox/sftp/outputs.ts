import { now } from "../clock";
import { toFixed } from "../money";
import { consents } from "../stitch/consents";
import { type FileDebit, fileDebits, publish, title } from "./books";

export type Ending = Pick<FileDebit, "status" | "reason">;

/** How a debit ends when nobody steers it. */
export function naturalEnding(debit: FileDebit): Ending {
  const consent = consents.get(debit.consentId);
  if (consent?.status !== "granted") return { status: "failed", reason: "MANDATE_SUSPENDED" };
  if (consent.failWith) return { status: "failed", reason: consent.failWith.replace(/[A-Z]/g, "_$&").toUpperCase() };
  return { status: "success", reason: "PROCESSED" };
}

export function endDebits(debits: FileDebit[], ending: (debit: FileDebit) => Ending): void {
  for (const debit of debits) fileDebits.update(debit, { collected: debit.collected ?? now(), ...ending(debit) });
  publishOutputs(debits);
}

/** Assumed: a debit that has been paid out is in an output once more, as `SETTLED`, with the transfer's reference. */
export function reportSettled(debits: FileDebit[], referenceOf: (debit: FileDebit) => string | undefined): void {
  for (const debit of debits) fileDebits.update(debit, { settlementReference: referenceOf(debit) });
  publishOutputs(debits);
}

/** Gives each of the debits' clients one output about them. */
function publishOutputs(debits: FileDebit[]): void {
  for (const clientId of new Set(debits.map((debit) => debit.clientId))) {
    const own = debits.filter((debit) => debit.clientId === clientId);
    publish(clientId, "OUTPUT", [
      title(
        "EXTERNAL_BATCH_REFERENCE EXTERNAL_COLLECTION_REFERENCE CONTRACT_REFERENCE COLLECTION_ID COLLECTION_DATE VALUE COLLECTION_STATUS COLLECTION_REASON BANK_CODE BANK_CODE_DESCRIPTION SETTLEMENT_STATUS SETTLEMENT_REFERENCE",
      ),
      ...own.map(
        ({ batch, reference, contractReference, id, day, amount, status, reason = "", settlementReference = "" }) => [
          ...["D", batch, reference, contractReference, id, day, toFixed(amount), status.toUpperCase(), reason],
          ...["", "", settlementReference && "SETTLED", settlementReference],
        ],
      ),
      // Assumed: only the start of this trailer is known.
      title("TOTAL_RECORDS TOTAL_COLLECTION_VALUE"),
      ["T", own.length, toFixed(own.reduce((sum, debit) => sum + debit.amount, 0))],
    ]);
  }
}
