import { isId, kindOf } from "@/lib/base/ids";
import type { SheetRow } from "@/lib/base/types/imports";
import type { FieldSpec } from "@/lib/platform/imports/layout";
import type { Table } from "@/lib/platform/imports/table";
import { keyOf } from "@/lib/platform/imports/text";
import { customerFields } from "../input";
import type { Details } from "../rules";

/** What a row says of a customer. An empty cell says nothing. */
export interface Named extends Partial<{ [Detail in keyof Details]: NonNullable<Details[Detail]> }> {
  id?: string;
  /** The file gives this email address to more than one name, as a family's or a bookkeeper's is. */
  sharesEmail?: true;
}

const HOLDERS = ["customer", "client", "member", "debtor", "membership", "account", "acc"];
const NUMBERS = ["reference", "ref", "code", "number", "no", "nr", "id"];

/** The columns that any file may name a customer by. */
export const CUSTOMER_COLUMNS = {
  customerReference: {
    label: "Customer reference",
    names: `${HOLDERS.flatMap((holder) => NUMBERS.map((number) => `${holder} ${number}`))}, lidnommer, kliëntnommer`,
  },
  name: {
    label: "Name",
    names:
      "contact name, customer name, client name, member name, debtor name, customer, client, member, debtor, full name, name and surname, name, company name, company, business name, account name, first name, first names, kliënt, naam",
  },
  surname: { label: "Surname", names: "surname, last name, van" },
  email: {
    label: "Email",
    names: "email, email address, customer email, client email, contact email, e-pos, e-posadres",
  },
  phone: {
    label: "Phone",
    names:
      "mobile number, mobile no, mobile, cell number, cell no, cell, cellphone, cellphone number, phone number, phone no, phone, customer phone, contact number, contact no, telephone number, telephone, tel no, tel, selfoon, telefoon",
  },
  address: {
    label: "Address",
    names:
      "address, billing address, postal address, PO address line 1, address line 1, address 1, physical address, street address, adres",
  },
  vatNumber: {
    label: "VAT number",
    names: "vat number, vat no, vat reg no, vat registration number, customer vat number, tax number, btw nommer",
  },
} satisfies Record<string, FieldSpec>;

export type CustomerColumn = keyof typeof CUSTOMER_COLUMNS;

/** In the order in which they are written. */
const ADDRESS_PARTS = ["address(line)?[2-4]", "suburb", "city|town", "region|province", "post(al)?code", "country"].map(
  (heading) => new RegExp(`^(po)?(${heading})$`),
);
const OTHER_PHONE = /^(phone|tel|telephone)(number|no)?$/;
const NOTHING = /^(-+|n\/a|none)$/i;

/** Reads the customer of each row. `taken` are the columns that it reads besides those of fields. */
export function customerCells<Field extends string>(table: Table<Field | CustomerColumn>) {
  const { columns, mapping } = table.layout;
  const chosen = Object.values(mapping);
  const headed = (pattern: RegExp) =>
    columns.flatMap(({ header }, index) => (pattern.test(keyOf(header)) && !chosen.includes(index) ? index : []));
  const addressParts = table.has("address") ? ADDRESS_PARTS.flatMap(headed) : [];
  const otherPhones = table.has("phone") ? headed(OTHER_PHONE) : [];
  // Beside a company's name, a first name and a surname are those of its contact.
  const joinsSurname = headed(/^firstnames?$/).length === 0;
  const { shape } = customerFields;

  function read(row: SheetRow): Named {
    const cell = (index: number) => row.cells[index] ?? "";
    const text = (field: CustomerColumn) => table.text(row, field).replace(NOTHING, "");
    table.checkShown(row);
    for (const field of ["customerReference", "phone", "vatNumber"] as const) table.checkDigits(row, field);

    const id = row.cells.find((each) => isId(each) && kindOf(each) === "customer");
    const [given, surname] = [text("name").replace(id ?? "", ""), joinsSurname ? text("surname") : ""];
    const name = ` ${given}`.toLowerCase().endsWith(` ${surname}`.toLowerCase()) ? given : `${given} ${surname}`.trim();
    const byEmail = !text("email") && /^\S+@\S+$/.test(name);
    // A spreadsheet takes a phone number for a number, and drops its nought.
    const phone = (text("phone") || (otherPhones.map(cell).find(Boolean) ?? "")).replace(/^(?=[1-8]\d{8}$)/, "0");
    const address = [text("address"), ...addressParts.map(cell)].filter(Boolean).join("\n");
    if (!(id || name || text("email") || text("customerReference")))
      table.fail(row, "name", "Give the customer's name, reference or email address.");
    return {
      id,
      reference: table.check(
        row,
        "customerReference",
        shape.reference,
        text("customerReference").replace(id ?? "", ""),
      ),
      name: name && !byEmail ? table.check(row, "name", shape.name, name) : undefined,
      email: table.check(row, byEmail ? "name" : "email", shape.email, byEmail ? name : text("email")),
      phone: table.check(row, "phone", shape.phone, phone),
      address: table.check(row, "address", shape.address, address),
      vatNumber: table.check(row, "vatNumber", shape.vatNumber, text("vatNumber")),
    };
  }

  return { read, taken: [...addressParts, ...otherPhones] };
}

/** Beside a bank's name or branch, "Account number" is no customer's reference, unless a person said so. */
export function dropBankAccounts<Field extends string>({ layout }: Table<Field | CustomerColumn>): void {
  const keys = layout.columns.map(({ header }) => keyOf(header));
  const ofBank = keys.some((key) => /^(bank(name)?|branch(code)?)$/.test(key));
  if (ofBank && keys[layout.mapping.customerReference ?? -1]?.startsWith("acc"))
    delete layout.mapping.customerReference;
}

export function markSharedEmails(customers: Named[]): void {
  const names = new Map<string, Set<string>>();
  for (const { email, name } of customers) {
    if (email && name) names.set(email.toLowerCase(), (names.get(email.toLowerCase()) ?? new Set()).add(keyOf(name)));
  }
  for (const each of customers)
    if ((names.get(each.email?.toLowerCase() ?? "")?.size ?? 0) > 1) each.sharesEmail = true;
}
