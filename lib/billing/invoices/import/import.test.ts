import { eq } from "drizzle-orm";
import { afterEach, expect, test } from "vitest";
import { db } from "@/db/client";
import { importFiles, importRows } from "@/db/schema/file-imports";
import { invoices } from "@/db/schema/invoices";
import { DAY, setClock } from "@/lib/base/clock";
import { eraseCustomer } from "@/lib/operations/privacy/erase";
import { createCustomer } from "@/lib/parties/customers/create";
import { listCustomers } from "@/lib/parties/customers/list";
import { mergeCustomers } from "@/lib/parties/customers/merge";
import { ownedBy } from "@/lib/platform/access/owned";
import { advanceImport } from "@/lib/platform/imports/records/advance";
import { confirmImport } from "@/lib/platform/imports/records/confirm";
import { cancelImport } from "@/lib/platform/imports/records/end";
import { getFileImport } from "@/lib/platform/imports/records/get";
import { mapImportColumns } from "@/lib/platform/imports/records/map";
import { uploadImport } from "@/lib/platform/imports/records/upload";
import { dumpDatabase } from "@/test/dump";
import { key, newMerchant } from "@/test/merchant";
import { withStack } from "@/test/stack";

withStack({ worker: false });
afterEach(() => setClock(() => new Date()));

async function newImporter() {
  const { ctx, as } = await newMerchant({ webhooks: false });
  const upload = async (kind, ...lines) =>
    (await uploadImport(ctx, { ...key(), kind, text: `${lines.join("\n")}\n` })).id;
  const read = async (id) => (await getFileImport(ctx, id)).fileImport;
  const confirm = async (id, more = {}) => confirmImport(ctx, { id, version: (await read(id)).version, ...more });
  return {
    ctx,
    as,
    upload,
    read,
    confirm,
    async run(id, more = {}) {
      await confirm(id, more);
      // Two workers, and parts so small that later rows meet what earlier ones made.
      await Promise.all(
        [1, 2].map(async () => {
          while (await advanceImport(id, 2));
        }),
      );
      return id;
    },
    add: async (details) => (await createCustomer(ctx, { ...key(), ...details })).id,
    rows: async (id) =>
      (await getFileImport(ctx, id)).page.rows.map(({ outcome, notes }) =>
        [outcome, ...notes].join(" ").replaceAll("\u00a0", " "),
      ),
    customers: async () => (await listCustomers(ctx, {})).rows.toSorted((a, b) => a.name.localeCompare(b.name)),
    invoices: () => db().select().from(invoices).where(ownedBy(invoices, ctx)).orderBy(invoices.reference),
  };
}

const CUSTOMERS = "Reference,Name,Email,Phone";
const INVOICES = "Invoice,Customer ref,Customer,Email,Amount,Paid,Due date,Status";

test("a second file changes customers by reference or by an email that only one has, and erases nothing", async () => {
  const m = await newImporter();
  const first = [
    CUSTOMERS,
    "M-1,Ann Tester,ann@example.com,0825550100",
    ",Ben Tester,home@example.com,",
    ",Cas Tester,home@example.com,",
    ",Dee Tester,dee@example.com,",
    ",Eve Tester,,",
  ];
  await m.run(await m.upload("customers", ...first));
  expect(await m.rows(await m.upload("customers", ...first))).toEqual(Array(5).fill("same"));

  const second = await m.upload(
    "customers",
    CUSTOMERS,
    "m-1,Ann Married,,",
    "M-4,,DEE@example.com,0825550104",
    ",,home@example.com,0825550102",
    "M-9,Fay Tester,ann@example.com,",
    ",Gus Tester,no address,",
    ",Dee Again,dee@example.com,",
  );
  const preview = await m.rows(second);
  expect(preview).toEqual([
    "change New name: Ann Married, in place of Ann Tester.",
    "change New phone: +27825550104. New reference: M-4.",
    expect.stringMatching(/^wrong 2 customers have this email address/),
    "add Another customer has this email address.",
    expect.stringMatching(/^wrong Email: /),
    "wrong Row 3 has this customer too, with another name.",
  ]);
  expect(await m.customers()).toHaveLength(5);
  expect(await m.rows(await m.run(second))).toEqual(preview);
  expect(
    (await m.customers()).map(({ reference, name, email, phone }) => [reference, name, email, phone].join()),
  ).toEqual([
    "M-1,Ann Married,ann@example.com,+27825550100",
    ",Ben Tester,home@example.com,",
    ",Cas Tester,home@example.com,",
    "M-4,Dee Tester,dee@example.com,+27825550104",
    ",Eve Tester,,",
    "M-9,Fay Tester,ann@example.com,",
  ]);
});

test("one file makes debtors and their invoices; again it adds nothing, and what has changed is reported", async () => {
  const m = await newImporter();
  await m.add({ name: "Ann Tester", reference: "M-1" });
  const file = [
    INVOICES,
    "A,m-1,,ann@example.com,100,,2026-03-31,",
    "B,,Ben Tester,ben@example.com,200,50,2026-03-31,",
    "C,,ben tester,,300,,2026-03-31,",
    "D,,,BEN@example.com,400,,2026-03-31,",
    "E,,M-1,,500,,2026-03-31,",
    "F,,Cas Tester,,600,600,2026-03-31,",
    "G,M-2,,,700,,2026-03-31,",
  ];
  const [id, twice] = [await m.upload("invoices", ...file), await m.upload("invoices", ...file)];
  const totals = { add: 5, left_out: 1, wrong: 1, newCustomers: 1, amount: 145000 };
  expect((await m.read(id)).totals).toMatchObject(totals);
  await m.run(id, { inBooks: "true" });
  expect(await m.read(id)).toMatchObject({ status: "finished", done: 5, totals });
  expect((await m.read(await m.run(twice))).totals).toMatchObject({ add: 0, same: 5, newCustomers: 0 });

  expect(await m.customers()).toMatchObject([
    { name: "Ann Tester", email: "ann@example.com", balance: 60000 },
    { name: "Ben Tester", balance: 85000 },
  ]);
  const before = await m.invoices();
  expect(before[1]).toMatchObject({ origin: "accounting", amount: 20000, paidBefore: 5000, outstanding: 15000 });

  const changed = await m.upload(
    "invoices",
    INVOICES,
    "a,M-1,,,110,,2026-03-31,",
    "B,,Ben Tester,,200,80,2026-03-31,",
    "C,M-1,,,300,,2026-03-31,",
    "D,,Ben Tester,,400,,2026-03-31,Paid",
    "E,M-1,,,500,,2026-03-31,Voided",
    "H,M-1,,,10,,2026-03-31,",
  );
  const told = [
    /R 110.00 in the file, and R 100.00 here/,
    /R 120.00 is outstanding/,
    /is for Ben/,
    /as paid/,
    /as voided/,
  ];
  expect(await m.rows(await m.run(changed))).toEqual([...told.map((text) => expect.stringMatching(text)), "add"]);
  expect(await m.invoices()).toEqual([...before, expect.objectContaining({ reference: "H", origin: "file" })]);
});

test("only what the preview showed is imported, and a stopped import keeps what it did", async () => {
  const m = await newImporter();
  const id = await m.upload("customers", CUSTOMERS, "M-1,Ann Tester,,", "M-2,Ben Tester,,", "M-3,Cas Tester,,");
  await m.add({ name: "Someone Else", reference: "M-1" });
  await m.confirm(id);
  await advanceImport(id, 2);
  await m.confirm(id);
  await cancelImport(m.ctx, id);
  await advanceImport(id, 2);
  expect(await m.rows(id)).toEqual([
    expect.stringMatching(/after the preview/),
    "add",
    expect.stringMatching(/stopped/),
  ]);
  expect((await m.customers()).map(({ name }) => name)).toEqual(["Ben Tester", "Someone Else"]);
});

test("columns are chosen by hand and remembered; an old preview, a wrong total or another role confirms nothing", async () => {
  const m = await newImporter();
  const file = ["Doc,Who,Sum,When", "A,Ann Tester,100,03/04/2026"];
  const id = await m.upload("invoices", ...file);
  const { version } = await m.read(id);
  const mapping = { reference: 0, name: 1, amount: 2, dueOn: 3 };
  await mapImportColumns(m.ctx, { id, headerRow: 1, mapping, dateOrder: "dmy" });
  await expect(m.confirm(id, { version })).rejects.toThrow("read again");
  await expect(confirmImport(m.as("support"), { id, version })).rejects.toMatchObject({ code: "forbidden" });
  await expect(getFileImport((await newImporter()).ctx, id)).rejects.toMatchObject({ code: "not_found" });
  await m.run(id);
  expect(await m.invoices()).toMatchObject([{ dueOn: "2026-04-03" }]);

  const next = await m.upload("invoices", file[0], "B,Ann Tester,100,2026-04-03", "Total,,150,");
  await expect(m.confirm(next)).rejects.toThrow("The total says");
});

test("a merged customer is found by either reference, and an erasure reaches every file and row", async () => {
  const m = await newImporter();
  const file = [
    CUSTOMERS,
    "Q1,Quillon Vexmoor,qv@example.org,",
    "Q2,Quillon Vexmoor,,",
    ",Ann Tester,,",
    ",Quillon Vexmoor,bad,",
  ];
  const done = await m.run(await m.upload("customers", ...file));
  const [first, other] = (await getFileImport(m.ctx, done)).page.rows.map(({ customerId }) => customerId);
  const { id } = await mergeCustomers(m.ctx, { id: first, otherId: other });
  const running = await m.upload("invoices", INVOICES, "A,Q2,Quillon Vexmoor,,100,,2026-03-31,");
  expect((await getFileImport(m.ctx, running)).page.rows).toMatchObject([{ customerId: id, newCustomer: false }]);
  await m.confirm(running);
  const draft = await m.upload("customers", "Name,Notes", "Ben Tester,Sent by Quillon Vexmoor");

  await eraseCustomer(m.ctx, { id, confirmation: "ERASE" });
  await advanceImport(running);
  expect([await m.rows(running), (await m.read(draft)).status, await m.invoices()]).toEqual([
    ["left_out"],
    "cancelled",
    [],
  ]);
  expect(await dumpDatabase(process.env.DATABASE_URL)).not.toMatch(/vexmoor|qv@example|,Q[12],/i);
  expect(await db().$count(importFiles, eq(importFiles.importId, draft))).toBe(0);
});

test("a draft goes after a week, and the rows of an import after a month", async () => {
  const m = await newImporter();
  const ids = [
    await m.upload("customers", "Name", "Ann Tester"),
    await m.run(await m.upload("customers", "Name", "Ben Tester")),
  ];
  async function keptAfter(days) {
    setClock(() => new Date(Date.now() + days * DAY));
    for (const id of ids) await advanceImport(id);
    return Promise.all(ids.map((id) => db().$count(importRows, eq(importRows.importId, id))));
  }
  expect([await keptAfter(5), await keptAfter(7), await keptAfter(30)]).toEqual([
    [1, 1],
    [0, 1],
    [0, 0],
  ]);
  expect(await m.read(ids[1])).toMatchObject({ dueAt: null, totals: { add: 1 } });
});
