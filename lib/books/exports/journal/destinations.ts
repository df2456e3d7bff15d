import type { Destination } from "@/lib/base/types/exports";
import type { Account } from "@/lib/base/types/ledger";

interface Rules {
  label: string;
  /** A statement has the postings of this account alone. */
  account?: Account;
  /** As many entries as fit the program's limit on lines, should it count the header too. */
  perFile?: number;
  /** What to do with the file. */
  advice: string;
}

const STATEMENT = "Import it as a statement of a bank account that stands for";

export const DESTINATIONS: Record<Destination, Rules> = {
  xero: {
    label: "Xero manual journal",
    perFile: 149,
    advice: "Import it under Manual journals, and post the drafts. The amounts include any VAT.",
  },
  xero_float: {
    label: "Xero statement of the float",
    account: "float",
    perFile: 999,
    advice: `${STATEMENT} the float. Use statements or the manual journal, not both.`,
  },
  xero_clearing: {
    label: "Xero statement of clearing",
    account: "clearing",
    perFile: 999,
    advice: `${STATEMENT} payments clearing. Use statements or the manual journal, not both.`,
  },
  quickbooks: {
    label: "QuickBooks journal",
    perFile: 499,
    advice: "Import it as journal entries, with account numbers switched off. Its dates are day/month/year.",
  },
  sage_float: { label: "Sage statement of the float", account: "float", advice: `${STATEMENT} the float.` },
  sage_clearing: {
    label: "Sage statement of clearing",
    account: "clearing",
    advice: `${STATEMENT} payments clearing.`,
  },
  hledger: { label: "hledger journal", advice: "Include it in your main journal file." },
  journal: { label: "Journal for Excel or CSV", advice: "Each entry is two lines that share an id." },
};

type Size = { destination: Destination; entries: number; hasVat: boolean };

export function entriesPerFile({ destination, hasVat }: Size): number | undefined {
  return destination === "xero" && hasVat ? 99 : DESTINATIONS[destination].perFile;
}

export function countFiles(size: Size): number {
  return Math.ceil(size.entries / (entriesPerFile(size) ?? size.entries));
}
