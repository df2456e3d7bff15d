import { and, eq, getTableColumns } from "drizzle-orm";
import { customers } from "@/db/schema/customers";
import { invoices } from "@/db/schema/invoices";
import { now } from "@/lib/base/clock";
import { dayOf } from "@/lib/base/days";
import { newId } from "@/lib/base/ids";
import { formatMoney } from "@/lib/base/money/format";
import { formatLongDay } from "@/lib/base/schedules/describe";
import { loadVatRegistration } from "@/lib/organizations/settings/vat";
import { among, Directory, type Known } from "@/lib/parties/customers/import/directory";
import { type Detail, nameDetails } from "@/lib/parties/customers/rules";
import { type InvoiceDraft, issueInvoices } from "@/lib/parties/debts/issue";
import { ownedBy } from "@/lib/platform/access/owned";
import { apart } from "@/lib/platform/imports/apart/read";
import type { Importer, Verdict } from "@/lib/platform/imports/records/importer";
import { keyOf } from "@/lib/platform/imports/text";
import { differences, type Here } from "./compare";
import { INVOICE_FIELDS } from "./fields";
import type { FiledInvoice, InvoiceRow, readInvoices } from "./read";

export const invoiceImporter: Importer<InvoiceRow> = {
  kind: "invoices",
  permission: "invoices.write",
  fields: INVOICE_FIELDS,
  blank: [
    "Invoice number",
    "Customer",
    "Customer reference",
    "Email",
    "Amount",
    "Invoice date",
    "Due date",
    "Description",
  ],
  label: ({ name, email, customerReference, reference }) => ({ name: name || email || customerReference, reference }),
  read: apart<typeof readInvoices>("lib/billing/invoices/import/read.ts", "readInvoices"),
  begin(tx, by, { inBooks }) {
    const directory = new Directory(tx, by);
    const today = dayOf(now(), by.timeZone);
    const here = new Map<string, Here>();
    const drafts: InvoiceDraft[] = [];

    async function load(rows: InvoiceRow[], lock: boolean): Promise<void> {
      await directory.load(
        rows.flatMap((row) => ("customer" in row ? row.customer : [])),
        lock,
      );
      const { id, reference, customerId, amount, outstanding, dueOn, status } = getTableColumns(invoices);
      const held = await tx
        .select({ id, reference, customerId, amount, outstanding, dueOn, status, name: customers.name })
        .from(invoices)
        .innerJoin(customers, eq(customers.id, customerId))
        .where(
          and(
            ownedBy(invoices, by),
            among(
              "upper",
              reference,
              rows.map((row) => row.reference),
            ),
          ),
        );
      for (const invoice of held) here.set(invoice.reference.toUpperCase(), invoice);
    }

    function judge(row: InvoiceRow): Verdict {
      const invoice = here.get(row.reference.toUpperCase());
      const compared = (known: Here, notes: string[]): Verdict => {
        const shown = { customerId: known.customerId, recordId: known.id, amount: known.outstanding };
        return { ...shown, outcome: notes.length > 0 ? "differs" : "same", notes };
      };
      if ("why" in row)
        return invoice && row.ended
          ? compared(invoice, differences(invoice, row))
          : { outcome: "left_out", notes: [row.why] };

      const wrong = (note: string): Verdict => ({ outcome: "wrong", amount: row.outstanding, notes: [note] });
      const match = directory.find(row.customer);
      if ("error" in match) return wrong(match.error);
      if (invoice) return compared(invoice, differences(invoice, row, match.value?.id));
      if (row.issuedOn && row.issuedOn > today)
        return wrong(`It is dated ${formatLongDay(row.issuedOn)}, which has not come. Import it on or after that day.`);
      return toAdd(row, match.value);
    }

    function toAdd(row: FiledInvoice, known: Known | null): Verdict {
      const { customer: named, total, outstanding, ...rest } = row;
      const amount = total ?? outstanding;
      // An invoice gives its customer what they lack, and replaces nothing.
      const news = known
        ? Object.entries(directory.newsOf(known, named)).filter(([detail]) => !known[detail as Detail])
        : [];
      const renamed =
        known && named.name && ![known.name, known.reference ?? ""].map(keyOf).includes(keyOf(named.name));
      const notes = [
        amount > outstanding &&
          `${formatMoney(amount - outstanding)} of ${formatMoney(amount)} was paid or credited before.`,
        renamed && `The file calls this customer ${named.name}.`,
        news.length > 0 && `Gives the customer their ${nameDetails(news.map(([detail]) => detail as Detail))}.`,
        ...(known ? [] : ["New customer.", ...directory.doubtsOf(named)]),
      ].filter((note) => typeof note === "string");
      const take = () => {
        const [customer, id] = [known ?? directory.add(named), newId("invoice")];
        if (news.length > 0) directory.change(customer, Object.fromEntries(news));
        const origin = inBooks ? "accounting" : "file";
        const amounts = { amount, paidBefore: amount - outstanding, net: total === null };
        drafts.push({ ...rest, ...amounts, id, customerId: customer.id, origin });
        return { customerId: customer.id, recordId: id };
      };
      const shown = { name: known?.name ?? named.name, amount: outstanding, customerId: known?.stored?.id };
      return { ...shown, outcome: "add", newCustomer: !known, notes, take };
    }

    async function save(): Promise<void> {
      await directory.save();
      const registration = await loadVatRegistration(tx, by.organizationId);
      // An invoice from before the organization was registered has no VAT, so its lines have none.
      const taxed = ({ issuedOn = today }: InvoiceDraft) => registration && registration.registeredFrom <= issuedOn;
      const issued = await issueInvoices(
        tx,
        by,
        drafts.map((draft) =>
          taxed(draft) ? draft : { ...draft, lines: draft.lines?.map((each) => ({ ...each, vat: 0 })) },
        ),
      );
      // The part is done again, and then sees the invoice that took a number meanwhile.
      if (issued.length < drafts.length) throw new Error("An invoice's number was taken while its row was imported.");
    }

    return { load, judge, save };
  },
};
