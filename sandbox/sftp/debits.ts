import { now } from "../clock";
import { fileDebits, files, moveFile } from "./books";
import { endDebits, naturalEnding } from "./outputs";
import { answerSubmission } from "./submissions";

/** Answers the files that wait in Outgoing, and collects the debits whose day has passed. */
export function advanceDebits(): void {
  for (const file of files.all().filter(({ path }) => /^\/Outgoing\/[^.].*\.csv$/i.test(path))) {
    moveFile(file, file.path.replace("/Outgoing", "/Archive"));
    answerSubmission(file.clientId, Buffer.from(file.base64, "base64"));
  }
  endDebits(
    fileDebits.all().filter((debit) => debit.status === "pending" && debit.dueAt < now()),
    naturalEnding,
  );
}
