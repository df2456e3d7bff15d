import { CURRENCY } from "@/lib/base/money/format";
import type { Cell, JournalAccounts, Sheet } from "@/lib/base/types/exports";
import type { Account } from "@/lib/base/types/ledger";
import type { Entries, Entry } from "../entry";

const COLUMNS: Sheet["columns"] = [
  { header: "Date", type: "day" },
  { header: "Entry", type: "text" },
  { header: "Description", type: "text" },
  { header: "Reference", type: "text" },
  { header: "Account code", type: "text" },
  { header: "Account", type: "text" },
  { header: "Debit", type: "amount" },
  { header: "Credit", type: "amount" },
  { header: "Currency", type: "text" },
  { header: "Customer or supplier", type: "text" },
  { header: "Source id", type: "text" },
];

/** Paydesk's own journal: two lines for each entry, which share its id. */
export function journalSheet(entries: Entries, accounts: JournalAccounts): Pick<Sheet, "columns" | "batches"> {
  function line(entry: Entry, account: Account, debit: number | null, credit: number | null): Cell[] {
    const { day, id, description, reference, party, sourceId } = entry;
    const { code, name } = accounts[account];
    return [day, id, description, reference, code, name, debit, credit, CURRENCY, party, sourceId];
  }
  async function* batches(): AsyncGenerator<Cell[][]> {
    for await (const batch of entries) {
      yield batch.flatMap((entry) => [
        line(entry, entry.debit, entry.amount, null),
        line(entry, entry.credit, null, entry.amount),
      ]);
    }
  }
  return { columns: COLUMNS, batches: batches() };
}
