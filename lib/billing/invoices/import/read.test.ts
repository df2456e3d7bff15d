import { expect, test } from "vitest";
import { readCustomers } from "@/lib/parties/customers/import/read";
import { readInvoices } from "./read";

const values = ({ rows }) => rows.map(({ value }) => value);
const messages = ({ errors }) => errors.map(({ row, message }) => `${row} ${message}`.replaceAll("\u00a0", " "));

const HEAD = "Invoice no,Customer,Amount,VAT,Paid,Invoice date,Due date,Status";
const one = (row, choices = {}) => readInvoices(`${HEAD}\n${row}\n`, choices);

const XERO = `ContactName,EmailAddress,POAddressLine1,POCity,POPostalCode,InvoiceNumber,Reference,InvoiceDate,DueDate,Total,TaxTotal,InvoiceAmountPaid,InvoiceAmountDue,Description,Quantity,UnitAmount,LineAmount,TaxAmount,Currency,Type,Status
Test Mill,mill@example.com,1 Test Road,Testville,0001,INV-1,PO 7,3/02/2026,5/03/2026,345.0000,45.0000,100.0000,200.0000,Flour,2.0000,100.0000,200.0000,30.0000,ZAR,Sales invoice,Awaiting Payment
Test Mill,mill@example.com,1 Test Road,Testville,0001,INV-1,PO 7,3/02/2026,5/03/2026,345.0000,45.0000,100.0000,200.0000,Bran,1.0000,100.0000,100.0000,15.0000,ZAR,Sales invoice,Awaiting Payment
Test Cafe,,,,,INV-2,,3/02/2026,5/03/2026,115.0000,15.0000,0.0000,115.0000,Flour,1.0000,115.0000,115.0000,15.0000,ZAR,Sales invoice,Awaiting Payment
Test Cafe,,,,,INV-3,,3/02/2026,5/03/2026,50,0,50,0,Flour,1,50,50,0,ZAR,Sales invoice,Paid
Test Cafe,,,,,INV-4,,3/02/2026,5/03/2026,50,0,0,0,Flour,1,50,50,0,ZAR,Sales invoice,Voided
Test Cafe,,,,,,,3/02/2026,,50,0,0,50,Flour,1,50,50,0,ZAR,Sales invoice,Draft
Test Cafe,,,,,CN-1,,3/02/2026,,-50,0,0,-50,Flour,1,-50,-50,0,ZAR,Sales credit note,Awaiting Payment
Test Farm,,,,,INV-2,,3/02/2026,5/03/2026,50,0,0,50,Wheat,1,50,50,0,ZAR,Bill,Awaiting Payment
Test Abroad,,,,,INV-5,,3/02/2026,5/03/2026,50,0,0,50,Flour,1,50,50,0,USD,Sales invoice,Awaiting Payment
`;

test("Xero's export gives an invoice for its lines, with or without their VAT, and says why the rest are no debts", async () => {
  const reading = await readInvoices(XERO);
  expect(reading).toMatchObject({ errors: [], recognised: "Xero's invoice export" });
  expect(values(reading)).toMatchObject([
    {
      reference: "INV-1",
      customer: { name: "Test Mill", email: "mill@example.com", address: "1 Test Road\nTestville\n0001" },
      description: "PO 7",
      total: 34500,
      // Less R100 paid, and a credit note of R45.
      outstanding: 20000,
      vat: 4500,
      issuedOn: "2026-02-03",
      dueOn: "2026-03-05",
      lines: [
        { description: "Flour", quantity: "2", amount: 23000, vat: 3000 },
        { description: "Bran", quantity: "1", amount: 11500, vat: 1500 },
      ],
    },
    { reference: "INV-2", lines: [{ amount: 11500, vat: 1500 }] },
    ...[/paid/, /voided/, /draft/, /credit/, /supplier/, /USD/].map((why) => ({ why: expect.stringMatching(why) })),
  ]);
  expect(messages(await readInvoices(XERO.replace(/.*Bran.*\n/, "")))).toEqual([expect.stringMatching(/^2 Its lines/)]);
});

test.each([
  ["A,Test Mill,100,15,,,2026-03-31,", /cannot include R 15.00 of VAT/],
  ["A,Test Mill,100,,120,,2026-03-31,", /does not fit the amount/],
  ["A,Test Mill,100,,,,2026-03-31,Part paid", /how much is paid/],
  ["A,Test Mill,100,,,,2026-03-31,Disputed", /not a known status/],
  ["A,Test Mill,100,,,2026-04-01,2026-03-31,", /due before/],
  ["A,Test Mill,100,,,,03/04/2026,", /ambiguous/],
  ["A,Test Mill,,,,,2026-03-31,", /Enter an amount/],
  ["A,,100,,,,2026-03-31,", /name, reference or email/],
  ["1.2E+11,Test Mill,100,,,,2026-03-31,", /rounded/],
  ["A,Test Mill,100,,,,2026-03-31,\na,Test Cafe,100,,,,2026-03-31,", /^3 Row 2 has "a" too/],
  ["A,Test Mill,100,,,,2026-03-31,\nTotal,,150,,,,,", /^3 The total says R 150.00/],
])("%s is an error", async (row, message) => {
  expect(messages(await one(row))).toEqual([expect.stringMatching(message)]);
});

test("a list as Excel saves it in South Africa is read, below its title and above its total", async () => {
  const saved = "Debtors;;;\n\nINVOICE;Member no;Balance;DUE\n7;M-1;R 1 250,50;31 Mrt 2026\n;;;\nTotal;;1 250,50;\n";
  const reading = await readInvoices(saved);
  expect([reading.errors, values(reading)]).toMatchObject([
    [],
    [{ reference: "7", customer: { reference: "M-1" }, total: null, outstanding: 125050, dueOn: "2026-03-31" }],
  ]);
  expect(values(await one("A,Test Mill,100,,,,03/04/2026,", { dateOrder: "mdy" }))[0].dueOn).toBe("2026-03-04");
});

test.each([
  [
    "*ContactName,AccountNumber,EmailAddress,FirstName,LastName,POAddressLine1,POCity,SACity,PhoneNumber,MobileNumber,BankAccountNumber,TaxNumber\nTest Mill,M-1,,Ann,Tester,1 Test Road,Testville,Elsewhere,011 555 0100,,62007770010,400 000 0000\n",
    {
      name: "Test Mill",
      reference: "M-1",
      address: "1 Test Road\nTestville",
      phone: "+27115550100",
      vatNumber: "4000000000",
    },
  ],
  [
    "Company:,Test Gym\n\nFirst name,Surname,Cell,Bank,Account number,metadata.plan\nAnn,Tester,825550100,FNB,62007770010,Gold\n\nPrinted on Monday\n",
    { name: "Ann Tester", phone: "+27825550100", metadata: { plan: "Gold" } },
  ],
  ["Ref,Phone\nM-1,'+27825550100\n", { reference: "M-1", phone: "+27825550100" }],
])("a customer is read from %s", async (file, customer) => {
  const reading = await readCustomers(file);
  expect([reading.errors, values(reading)]).toEqual([[], [customer]]);
});
