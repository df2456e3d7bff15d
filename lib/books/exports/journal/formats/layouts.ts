import { looksLikeFormula } from "@/lib/base/files/csv";
import { toQuantity } from "@/lib/base/money/format";
import { standardRate } from "@/lib/base/money/vat";
import type { JournalSettings } from "@/lib/base/types/exports";
import type { Account } from "@/lib/base/types/ledger";
import { isInvoiced } from "@/lib/books/postings/rules";
import { debitTo, type Entry, inFull, oneLine, shortId } from "../entry";
import { inXero, isVat, untaxedRate, xeroCode, xeroTaxRate } from "../xero-rules";

/** The CSV that one program imports. */
export interface Layout {
  header: string[];
  lines(entry: Entry): string[][];
}

/** A leading space keeps it from being a formula in a spreadsheet. The usual apostrophe would be imported with it. */
function text(typed: string | null | undefined): string {
  const line = oneLine(typed ?? "");
  return looksLikeFormula(line) ? ` ${line}` : line;
}

const dayFirst = ({ day }: Entry) => day.split("-").reverse().join("/");

/**
 * An invoice's sale goes to Sales untaxed. Its VAT then moves as much of that to the standard rate as makes Xero work out
 * the same VAT, so what was zero-rated stays untaxed.
 */
function xeroLines(settings: JournalSettings, posted: Entry): { account: Account; rate: string; amount: number }[] {
  const entry = inXero(settings, posted);
  const untaxed = untaxedRate(settings);
  return [entry.debit, entry.credit].flatMap((account) => {
    const [rate, amount] = [xeroTaxRate(settings, account, entry.day), debitTo(account, entry)];
    if (isInvoiced(entry) === "no") return { account, rate, amount };
    if (!isVat(posted) || account !== "sales") return { account, rate: untaxed, amount };
    const net = Math.round((amount * 100) / standardRate(entry.day));
    return [
      { account, rate, amount: amount + net },
      { account, rate: untaxed, amount: -net },
    ];
  });
}

export function xeroJournal(settings: JournalSettings): Layout {
  const tracking = ["TrackingName1", "TrackingOption1", "TrackingName2", "TrackingOption2"];
  return {
    header: ["*Narration", "*Date", "Description", "*AccountCode", "*TaxRate", "*Amount", ...tracking],
    lines: (entry) =>
      xeroLines(settings, entry).map(({ account, rate, amount }) => [
        // Xero makes one journal of all lines with the same narration and date.
        `${entry.description} (${shortId(entry)})`,
        dayFirst(entry),
        text(inFull(entry)),
        text(xeroCode(settings, account)),
        text(rate),
        toQuantity(amount),
        ...tracking.map(() => ""),
      ]),
  };
}

export function xeroStatement(account: Account): Layout {
  return {
    header: ["*Date", "*Amount", "Payee", "Description", "Reference", "Cheque Number"],
    lines(entry) {
      const amount = toQuantity(debitTo(account, entry));
      return [[dayFirst(entry), amount, text(entry.party), entry.description, text(entry.reference), ""]];
    },
  };
}

/** For a day's total, and for money that has since been taken off a customer's account. */
const ALL_CUSTOMERS = "Paydesk customers";

export function quickBooksJournal({ accounts }: JournalSettings): Layout {
  return {
    header: ["Journal No.", "Journal Date", "Account Name", "Description", "Debits", "Credits", "Name"],
    lines: (entry) =>
      [entry.debit, entry.credit].map((account) => [
        // With a letter in front, no spreadsheet takes it for a number. QuickBooks allows 21 characters.
        `P${shortId(entry)}`,
        dayFirst(entry),
        text(accounts[account].name),
        text(inFull(entry)),
        account === entry.debit ? toQuantity(entry.amount) : "",
        account === entry.credit ? toQuantity(entry.amount) : "",
        // A name must be one that QuickBooks has, so it is given only where it is required.
        account === "receivable" ? text(entry.party ?? ALL_CUSTOMERS) : "",
      ]),
  };
}
