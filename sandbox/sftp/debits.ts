import { now } from "../clock";
import { settlements } from "../stitch/books";
import { fileDebits, files, moveFile } from "./books";
import { endDebits, naturalEnding, reportSettled } from "./outputs";
import { answerSubmission } from "./submissions";

/** Answers the files that wait in Outgoing, collects the debits whose day has passed, and tells of those settled. */
export function advanceDebits(): void {
  for (const file of files.all().filter(({ path }) => /^\/Outgoing\/[^.].*\.csv$/i.test(path))) {
    moveFile(file, file.path.replace("/Outgoing", "/Archive"));
    answerSubmission(file.clientId, Buffer.from(file.base64, "base64"));
  }
  endDebits(
    fileDebits.all().filter((debit) => debit.status === "pending" && debit.dueAt < now()),
    naturalEnding,
  );
  reportSettled(
    fileDebits.all().filter((debit) => debit.batch && debit.settlementId && !debit.settlementReference),
    ({ settlementId = "" }) => settlements.get(settlementId)?.reference,
  );
}
