import { eq } from "drizzle-orm";
import { expect, test } from "vitest";
import { db } from "@/db/client";
import { floatReadings } from "@/db/schema/float-readings";
import { closings } from "@/db/schema/ledger";
import { payments } from "@/db/schema/payments";
import { addDays } from "@/lib/base/days";
import { newId } from "@/lib/base/ids";
import { includedVat } from "@/lib/base/money/vat";
import { listPostings } from "@/lib/books/postings/list";
import { getAccountTotal } from "@/lib/books/postings/total";
import { post } from "@/lib/ledger/post";
import { getVatRegistration, setVatRegistration } from "@/lib/organizations/settings/vat";
import { createCustomer } from "@/lib/parties/customers/create";
import { newRow } from "@/lib/platform/access/owned";
import { listAudit } from "@/lib/platform/audit/list";
import { at } from "@/test/books";
import { newDebtor } from "@/test/debtor";
import { key, newMerchant } from "@/test/merchant";
import { withStack } from "@/test/stack";
import { newMember } from "@/test/team";
import { exportReport } from "./export";
import { getReport } from "./get";
import { presets } from "./periods";

withStack({ worker: false });

const APRIL = { from: "2018-04-01", to: "2018-04-30" };

/** Books around the day on which VAT rose, on two connections. */
async function books() {
  const merchant = await newMerchant({ webhooks: false });
  const { ctx, connection } = merchant;
  const other = newId("connection");
  async function book(kind, day, amount, { id = newId("line"), connectionId = connection.id, ...sides } = {}) {
    const wanted = { [kind]: { amount, at: new Date(day), ...sides } };
    await db().transaction((tx) => post(tx, { ...ctx, id, connectionId }, wanted));
    return id;
  }
  await book("payment", "2018-02-10", 5000);
  await book("payment", "2018-03-31", 11400);
  await book("top_up", "2018-03-31", 50000);
  await book("payment", "2018-04-01", 23000);
  await book("payment", "2018-04-02", 1000, { connectionId: other });
  await book("refund", "2018-04-03", 2300);
  await book("settlement", "2018-04-04", 30000);
  await book("fee", "2018-04-04", 115, { id: await book("fee", "2018-04-04", 900) });
  await book("explained", "2018-04-30", 230, { debit: "fees", credit: "bank", connectionId: null });
  await book("payout", "2018-05-01", 7000);
  return { ...merchant, book, other };
}

const csvOf = async (ctx, name, span) =>
  (await new Response((await exportReport(ctx, `${name}.csv`, span)).body).text()).trim().split("\r\n");

test("a period's balances, trial balance and fees, each of which its postings add up to", async () => {
  const { ctx, connection, other } = await books();
  const { balances, trial, fees } = await getReport(ctx, APRIL);
  expect(balances).toMatchObject([
    {
      account: "float",
      opening: 50000,
      activity: [{ kind: "refund", amount: -2300 }],
      closing: 47700,
      connections: [],
    },
    {
      account: "clearing",
      opening: 16400,
      activity: [
        { kind: "payment", amount: 24000 },
        { kind: "settlement", amount: -30000 },
        { kind: "fee", amount: -115 },
      ],
      closing: 10285,
      connections: [
        { id: other, opening: 0, closing: 1000 },
        { id: connection.id, name: "Sandbox", opening: 16400, closing: 9285 },
      ],
    },
    { account: "bank", opening: -50000, closing: -20230, connections: [] },
  ]);
  expect(trial).toContainEqual({ account: "sales", opening: -16400, change: -24000, closing: -40400 });
  expect(trial.reduce((sum, { closing }) => sum + closing, 0)).toBe(0);
  expect(fees).toEqual([
    { against: "bank", amount: 230 },
    { against: "clearing", amount: 115 },
  ]);

  const figures = [
    ...balances.flatMap(({ account, connections, ...all }) =>
      [{ ...all, id: undefined }, ...connections].flatMap(({ id: connection, opening, activity, closing }) => [
        { account, connection, to: addDays(APRIL.from, -1), amount: opening },
        ...activity.map((line) => ({ account, connection, ...APRIL, ...line })),
        { account, connection, to: APRIL.to, amount: closing },
      ]),
    ),
    ...fees.map((line) => ({ account: "fees", ...APRIL, ...line })),
    { account: "sales", ...APRIL, amount: 24000 },
    { account: "bank", connection: "none", amount: -230 },
  ];
  for (const { amount, ...filters } of figures) {
    const { rows } = await listPostings(ctx, filters);
    const totals = [rows.reduce((sum, { effect }) => sum + effect, 0), (await getAccountTotal(ctx, filters)).amount];
    expect(totals, JSON.stringify(filters)).toEqual([amount, amount]);
  }

  expect(await csvOf(ctx, "trial-balance", APRIL)).toContain("Sales,164.00,240.00,,404.00");
  const read = { createdAt: new Date("2018-04-20"), lastReadAt: new Date("2018-04-20"), day: "2018-04-20" };
  await db()
    .insert(floatReadings)
    .values({
      ...newRow("reading", ctx),
      ...read,
      connectionId: connection.id,
      balance: 47200,
      open: 0,
      inTransit: 0,
      doubt: 0,
    });
  expect(await csvOf(ctx, "balances", APRIL)).toEqual(
    expect.arrayContaining([
      "Payments clearing,Sandbox,Closing balance,92.85",
      "Provider float,Sandbox,Unexplained,-5.00",
    ]),
  );
  await expect(getReport(ctx, { from: APRIL.to, to: APRIL.from })).rejects.toMatchObject({
    fields: { to: expect.stringContaining("earlier day first") },
  });
});

test("VAT is shown only from registration, at each day's rate, and a change of registration is audited", async () => {
  const { as } = await books();
  const ctx = await newMember(as("owner"), "admin");
  const span = { from: "2018-01-01", to: "2018-12-31" };
  expect((await getReport(ctx, span)).vat).toBeNull();
  await expect(exportReport(ctx, "vat.csv", span)).rejects.toThrow("not registered");

  const registration = { registered: "yes", vatNumber: "400 000 0000", registeredFrom: "2018-03-01" };
  await expect(setVatRegistration(as("finance"), registration)).rejects.toMatchObject({ code: "forbidden" });
  await expect(setVatRegistration(ctx, { ...registration, vatNumber: "5000000000" })).rejects.toThrow("starts with 4");
  for (const _ of [1, 2]) await setVatRegistration(ctx, registration);
  expect((await getReport(ctx, span)).vat).toMatchObject({
    vatNumber: "4000000000",
    lines: [
      { account: "sales", from: "2018-03-01", to: "2018-03-31", percent: 14, gross: 11400, vat: 1400 },
      { account: "sales", from: "2018-04-01", to: "2018-12-31", percent: 15, gross: 24000, vat: 3130 },
      { account: "refunds", gross: 2300, vat: 300 },
      { account: "fees", gross: 345, vat: 45 },
    ],
    net: 4185,
  });
  expect((await getReport(ctx, { from: "2018-02-01", to: "2018-02-28" })).vat.lines).toEqual([]);
  expect(await csvOf(ctx, "vat", APRIL)).toContain("Refunds,2018-04-01,2018-04-30,15,-23.00,-3.00");
  expect([3, 4, -4].map((gross) => includedVat(gross, 15))).toEqual([0, 1, -1]);

  await setVatRegistration(ctx, { registered: "no" });
  expect(await getVatRegistration(ctx)).toBeNull();
  const changes = (await listAudit(ctx, {})).rows.filter(({ type }) => type === "organization.vat_changed");
  expect(changes.map(({ detail }) => detail)).toEqual([
    "Before: 4000000000, from 1 March 2018. Now: Not registered.",
    "Before: Not registered. Now: 4000000000, from 1 March 2018.",
  ]);
});

test("an invoice's VAT counts once, when it is issued, and comes off with a credit note or a bad debt", async () => {
  const { ctx, issue, pay, credit, writeOff, payment, becomes } = await newDebtor({ registered: true });
  at("2026-05-01T08:00:00Z");
  const [paid, bad] = [await issue({ reference: "PAID-7", amount: 23000 }), await issue({ amount: 16500, vat: 1500 })];
  await credit(paid, 1150);
  await writeOff(bad);
  await pay(bad, 5500, "2026-05-02T08:00:00Z");
  await pay(paid, 21850, "2026-05-02T08:00:00Z");
  await becomes(await payment({ amount: 2300 }), "succeeded", "2026-05-02T08:00:00Z");

  const may = { from: "2026-05-01", to: "2026-05-31" };
  const { vat, balances } = await getReport(ctx, may);
  expect(vat).toMatchObject({
    lines: [
      { account: "receivable", gross: 38350, vat: 4350 },
      { account: "sales", gross: 2300, vat: 300 },
      { account: "bad_debts", gross: 11000, vat: 1000 },
    ],
    net: 3650,
  });
  expect(balances.at(-1)).toMatchObject({ account: "receivable", closing: 0, connections: [] });
  for (const { account, gross } of vat.lines) {
    const filters = { ...may, account, invoiced: account === "receivable" ? "yes" : "no" };
    const listed = (await listPostings(ctx, filters)).rows.reduce((sum, { effect }) => sum + effect, 0);
    expect([listed, (await getAccountTotal(ctx, filters)).amount]).toEqual([gross, gross]);
  }
  const { rows } = await listPostings(ctx, { q: "PAID-7", kind: "credit_note" });
  expect(rows).toMatchObject([{ source: { reference: "PAID-7", partyName: "Ṱhavhana Zoë", invoiceId: paid.id } }]);
});

test("a posting has its source's reference and customer, shows a correction, and keeps a late one's day", async () => {
  const { ctx, paid, book } = await books();
  const customer = await createCustomer(ctx, { ...key(), name: "Thandi Sample" });
  const payment = await paid();
  await db().update(payments).set({ customerId: customer.id }).where(eq(payments.id, payment));
  for (const q of [payment, "inv-1", "thandi 100.00"]) {
    expect((await listPostings(ctx, { q })).rows, q).toMatchObject([
      { effect: 10000, source: { reference: "INV-1", partyId: customer.id, partyName: "Thandi Sample" } },
    ]);
  }

  const fees = (await listPostings(ctx, { kind: "fee" })).rows;
  expect(fees.map(({ effect }) => effect).sort()).toEqual([-900, 115, 900]);
  expect(fees[0].source).toEqual({ reference: null, partyId: null, partyName: null });

  await db()
    .insert(closings)
    .values({ ...newRow("closing", ctx), lastDay: APRIL.to, report: {} });
  const source = await book("fee", "2018-04-10", 1);
  expect((await listPostings(ctx, { source, ...APRIL })).rows).toEqual([]);
  expect((await listPostings(ctx, { source })).rows).toMatchObject([
    { day: "2018-05-01", happenedAt: new Date("2018-04-10") },
  ]);
});

test("a tax year runs from March to February", () => {
  expect(presets("2028-02-29")).toMatchObject({ "This tax year": { from: "2027-03-01" } });
  expect(presets("2028-03-01")).toMatchObject({
    "Last month": { from: "2028-02-01", to: "2028-02-29" },
    "This tax year": { from: "2028-03-01", to: "2028-03-01" },
    "Last tax year": { from: "2027-03-01", to: "2028-02-29" },
  });
});
