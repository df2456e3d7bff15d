import type { Executor } from "@/db/client";
import { organizations } from "@/db/schema/organizations";
import { bankName } from "@/lib/base/banks";
import { now } from "@/lib/base/clock";
import { dayOf } from "@/lib/base/days";
import { formatMoney } from "@/lib/base/money/format";
import type { Owner } from "@/lib/base/types/access";
import type { Letterhead, Particulars } from "@/lib/base/types/letterhead";
import { loadLetterhead } from "@/lib/organizations/settings/letterhead";
import { loadRow } from "@/lib/platform/rows";

export interface Table {
  heading?: string;
  /** Widths are in points. The column that has none takes what is left. Figures are set to the right. */
  columns: { title: string; width?: number; figures?: boolean }[];
  rows: string[][];
  totals?: { label: string; value: string; strong?: boolean }[];
}

export interface Note {
  heading: string;
  text: string;
  link?: string;
}

/** All that a document says, before it is laid out. */
export interface Paper extends Owner {
  title: string;
  /** With the title, it names the file and each page. */
  number: string;
  /** Such as `Copy`, under the title. */
  marks: string[];
  /** A name, and the lines under it. */
  from: string[];
  to: string[];
  facts: Record<string, string | null | undefined>;
  notice?: string;
  tables: Table[];
  notes: Note[];
}

export interface Issuer extends Letterhead {
  timeZone: string;
  today: string;
}

export async function loadIssuer(tx: Executor, { organizationId }: Owner): Promise<Issuer> {
  const [letterhead, { timeZone }] = await Promise.all([
    loadLetterhead(tx, organizationId),
    loadRow(tx, organizations, organizationId, "organization"),
  ]);
  return { ...letterhead, timeZone, today: dayOf(now(), timeZone) };
}

/** Neither party's VAT number is printed without the supplier's. */
export function partiesOf(
  { supportEmail, supportPhone }: Letterhead,
  { supplier, recipient }: Omit<Particulars, "description">,
  vatNumber: string | null,
): Pick<Paper, "from" | "to"> {
  const present = (lines: (string | null)[]) => lines.flatMap((line) => line || []);
  const registered = (number: string | null) => vatNumber && number && `VAT number ${number}`;
  return {
    from: present([supplier.name, supplier.address, registered(vatNumber), supportEmail, supportPhone]),
    to: present([recipient.name, recipient.address, registered(recipient.vatNumber)]),
  };
}

export function eftNotes({ eft }: Letterhead, reference: string): Note[] {
  if (!eft) return [];
  const account = `Account ${eft.accountNumber}, branch code ${eft.branchCode}`;
  return [{ heading: "Pay by EFT", text: `${eft.holder}, ${bankName(eft.bank)}\n${account}\nReference: ${reference}` }];
}

export function underWayNotes(amount: number): Note[] {
  const text = `${formatMoney(amount)} of this is being collected by a debit or a payment link. Do not pay that part twice.`;
  return amount > 0 ? [{ heading: "Payment under way", text }] : [];
}
