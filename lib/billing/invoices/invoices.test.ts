import { expect, test } from "vitest";
import { db } from "@/db/client";
import { addDays } from "@/lib/base/days";
import { decideApprovals } from "@/lib/engine/approvals/decide";
import { getApproval } from "@/lib/engine/approvals/list";
import { savePolicy } from "@/lib/engine/approvals/policy";
import { balancesAt } from "@/lib/ledger/balances";
import { setVatRegistration } from "@/lib/organizations/settings/vat";
import { createCustomer } from "@/lib/parties/customers/create";
import { tallyList } from "@/lib/platform/resources/tally";
import { searchAll } from "@/lib/platform/search/search";
import { newApi, rand } from "@/test/api";
import { at, newBooks } from "@/test/books";
import { eventsOf, key } from "@/test/merchant";
import { withStack } from "@/test/stack";
import { newMember, outcomes } from "@/test/team";
import { getAgeing, listAgeing } from "./ageing";
import { createInvoice } from "./create";
import { creditInvoice, reviewCredit } from "./credit";
import { voidInvoice, writeOffInvoice } from "./end";
import { getInvoice, readInvoice } from "./get";
import { listInvoices } from "./list";
import { getInvoiceDefaults, reviewInvoice } from "./review";
import { describeStatus } from "./words";

withStack({ worker: false });

// Just after midnight in South Africa, when it is still the day before in UTC.
const NOW = "2026-06-14T22:30:00Z";
const TODAY = "2026-06-15";

async function newSeller() {
  const books = await newBooks();
  const { ctx } = books;
  at(NOW);
  const customer = async (name) => (await createCustomer(ctx, { ...key(), name })).id;
  const customerId = await customer("Mokoena Stores");
  const form = (input = {}) => ({ ...key(), customerId, amount: "100", dueOn: TODAY, ...input });
  return {
    ...books,
    customer,
    customerId,
    form,
    person: { ...ctx, session: { id: "session", fresh: true } },
    issue: async (input = {}) => (await createInvoice(ctx, form(input))).id,
    pay: async (invoiceId, amount) => books.becomes(await books.link({ invoiceId, amount }), "succeeded", NOW),
    credit: (id, amount) => creditInvoice(ctx, { ...key(), id, amount, reason: "Returned" }),
    statusOf: async (id) => describeStatus(await readInvoice(ctx, id)),
    async register() {
      const vat = { registered: "yes", vatNumber: "4000000000", registeredFrom: "2026-06-01" };
      await setVatRegistration(await newMember(ctx, "owner"), vat);
    },
  };
}

const LINES = [
  { description: "Beans", quantity: "2,5", unitPrice: "10.01" },
  { description: "Milk", quantity: "3", unitPrice: "20", zeroRated: "on" },
];

test("lines carry VAT only while the organization is registered, and never when zero-rated", async () => {
  const { ctx, issue, register } = await newSeller();
  const made = async (input) => readInvoice(ctx, await issue({ amount: "", lines: LINES, ...input }));
  expect(await made({ pricesExcludeVat: "yes" })).toMatchObject({ amount: 8503, vat: 0, vatNumber: null });

  await register();
  expect(await made({})).toMatchObject({ amount: 8503, vat: 326 });
  expect(await made({ pricesExcludeVat: "yes" })).toMatchObject({
    amount: 8878,
    vat: 375,
    lines: [
      { quantity: "2.5", unitPrice: 1001, amount: 2878, vat: 375 },
      { amount: 6000, vat: 0 },
    ],
  });
  expect(await made({ pricesExcludeVat: "yes", issuedOn: "2026-05-31" })).toMatchObject({ amount: 8503, vat: 0 });
  expect(await made({ lines: [], amount: "115" })).toMatchObject({ vat: 1500 });
  expect(await made({ lines: [], amount: "115", zeroRated: "on" })).toMatchObject({ vat: 0, vatNumber: "4000000000" });
});

test("a wrong invoice is refused at its field", async () => {
  const { issue, as, form } = await newSeller();
  const line = (changes) => ({ amount: "", lines: [{ ...LINES[0], ...changes }] });
  for (const [field, input] of [
    ["issuedOn", { issuedOn: addDays(TODAY, 1), dueOn: "2026-07-31" }],
    ["dueOn", { issuedOn: TODAY, dueOn: addDays(TODAY, -1) }],
    ["dueOn", { dueOn: "0026-06-15" }],
    ["amount", { amount: "" }],
    ["amount", { lines: LINES }],
    ["lines.0.quantity", line({ quantity: "1,000" })],
    ["lines.0.quantity", line({ quantity: "0.0" })],
    ["lines", line({ quantity: "9999999", unitPrice: "9999999" })],
  ])
    await expect(issue(input)).rejects.toMatchObject({ fields: { [field as string]: expect.any(String) } });
  await expect(createInvoice(as("support"), form())).rejects.toMatchObject({ code: "forbidden" });
});

test("numbers follow the form's own series, and one that is taken names its invoice", async () => {
  const { ctx, issue, customer } = await newSeller();
  const next = async () => (await getInvoiceDefaults(ctx)).number;
  expect(await next()).toBe("INV-0001");
  const id = await issue({ reference: "A/099/x" });
  expect(await readInvoice(ctx, await issue())).toMatchObject({ reference: "A/100/x" });
  at("2026-06-14T22:31:00Z");
  await issue({ reference: "A/098/x" });
  expect(await next()).toBe("A/101/x");

  await expect(issue({ reference: "a/099/X" })).rejects.toMatchObject({
    code: "conflict",
    fields: { reference: expect.stringMatching(`A/099/x is already .* Mokoena Stores.*${id}`) },
  });
  const rivals = await Promise.all(["A", "B", "C", "D"].map(customer));
  const ends = await outcomes(rivals.map((customerId) => issue({ customerId, reference: "RACE" })));
  expect(ends).toEqual(["conflict", "conflict", "conflict", "ok"]);
});

test("a person who enters an invoice or a credit note again is stopped, until they say that it is another", async () => {
  const { ctx, person, form } = await newSeller();
  const first = form();
  const { id } = await createInvoice(person, first);
  expect(await createInvoice(person, first)).toEqual({ id });
  expect((await reviewInvoice(person, form())).alike).toMatchObject([{ id, reference: "INV-0001" }]);
  await expect(createInvoice(person, form())).rejects.toMatchObject({ code: "changed" });
  await createInvoice(person, form({ alikeSeen: [id] }));
  expect((await listInvoices(ctx, {})).rows).toHaveLength(2);

  const note = { id, amount: "10", reason: "Returned" };
  const once = { ...note, ...key() };
  await Promise.all([creditInvoice(person, once), creditInvoice(person, once)]);
  await expect(creditInvoice(person, { ...note, ...key() })).rejects.toMatchObject({ code: "changed" });
  const { alike } = await reviewCredit(person, { ...note, ...key() });
  await creditInvoice(person, { ...note, ...key(), alikeSeen: alike.map((each) => each.id) });
  expect(await readInvoice(ctx, id)).toMatchObject({ outstanding: 8000 });
});

test("a status carries its qualifiers, in search too", async () => {
  const { ctx, issue, pay, link, credit, statusOf } = await newSeller();
  const id = await issue({ reference: "QUALIFIED", dueOn: addDays(TODAY, -1) });
  const paymentId = await pay(id, "30");
  await credit(id, "10");
  await link({ invoiceId: id, amount: "20" });
  const words = "Overdue, part paid, part credited, being collected";
  expect(await statusOf(id)).toBe(words);
  const hits = (await searchAll(ctx, { q: "qualified" })).flatMap((group) => group.hits);
  expect(describeStatus(hits.find((hit) => hit.id === id).invoice)).toBe(words);
  expect((await getInvoice(ctx, id)).attempts).toContainEqual(expect.objectContaining({ id: paymentId, amount: 3000 }));

  const forgiven = await issue();
  expect(await statusOf(forgiven)).toBe("Open");
  await credit(forgiven, "100");
  expect(await statusOf(forgiven)).toBe("Credited");
});

test("a void or a write-off happens once, and a part-paid invoice is not voided", async () => {
  const { ctx, issue, pay, statusOf } = await newSeller();
  const [mistake, bad] = [await issue(), await issue()];
  const twice = (end, id) => Promise.all([1, 2].map(() => end(ctx, { id, reason: "Agreed" })));
  await twice(voidInvoice, mistake);
  expect(await eventsOf(mistake)).toEqual(["invoice.created", "invoice.voided"]);

  await pay(bad, "40");
  await expect(voidInvoice(ctx, { id: bad, reason: "Agreed" })).rejects.toThrow("Give a credit note");
  await expect(writeOffInvoice(ctx, { id: bad, reason: " " })).rejects.toThrow("Enter a reason");
  await twice(writeOffInvoice, bad);
  expect(await statusOf(bad)).toBe("Written off, part paid");
  expect(await balancesAt(db(), ctx)).toMatchObject({ receivable: 0, bad_debts: 6000, sales: -10000 });
});

test("giving up more than the refund threshold, or than a day's limit in parts, takes a second person", async () => {
  const { ctx, as, issue, pay, credit, statusOf, payout } = await newSeller();
  await savePolicy(ctx, { refund: "50", person: "80" });
  const decide = async (id, decision = "approved", by = as("finance")) =>
    decideApprovals(by, { ids: [(await getApproval(ctx, id)).id], decision });
  const [voided, bad, parts, paid] = [await issue(), await issue(), await issue(), await issue()];

  for (const _ of [1, 2]) await voidInvoice(ctx, { id: voided, reason: "Mistake" });
  expect(await readInvoice(ctx, voided)).toMatchObject({ status: "open", awaiting: "void" });
  await expect(credit(voided, "1")).rejects.toThrow("waiting for approval");
  expect(await decide(voided, "approved", ctx)).toMatchObject({ decided: 0 });
  await decide(voided);
  expect(await statusOf(voided)).toBe("Void");

  await writeOffInvoice(ctx, { id: bad, reason: "Gone" });
  await decide(bad, "rejected");
  expect(await readInvoice(ctx, bad)).toMatchObject({ status: "open", awaiting: null });

  await credit(parts, "50");
  await credit(parts, "40");
  expect(await readInvoice(ctx, parts)).toMatchObject({ credited: 5000, awaiting: "credit_note" });
  await decide(parts);
  expect((await getInvoice(ctx, parts)).creditNotes).toContainEqual(
    expect.objectContaining({ amount: 4000, reason: "Returned" }),
  );
  // The allowance for sending money is another one.
  expect(await getApproval(ctx, await payout("80"))).toBeUndefined();

  await voidInvoice(ctx, { id: paid, reason: "Mistake" });
  await pay(paid, "100");
  expect((await getApproval(ctx, paid)).news).toEqual([expect.stringContaining("has changed")]);
  expect(await decide(paid)).toMatchObject({ decided: 0 });
  expect(await readInvoice(ctx, paid)).toMatchObject({ status: "paid", awaiting: null });
});

test("the ageing splits the ledger's receivables at 30, 60 and 90 days, by customer, with credit apart", async () => {
  const { ctx, issue, pay, credit, customer } = await newSeller();
  await (await newSeller()).issue();
  const ids = [];
  for (const [index, late] of [0, 1, 30, 31, 60, 61, 90, 91].entries())
    ids.push(await issue({ dueOn: addDays(TODAY, -late), amount: String(2 ** index) }));
  await pay(ids[7], "28");
  await customer("Owes Nothing");
  await issue({ customerId: await customer("abrahams"), amount: "1000" });
  const overpaid = await issue({ customerId: await customer("Zulu") });
  await pay(overpaid, "100");
  await credit(overpaid, "25");

  const theirs = { "not-due": 100, "1-30": 600, "31-60": 2400, "61-90": 9600, "over-90": 10000, total: 22700 };
  expect(await getAgeing(ctx)).toEqual({ ...theirs, "not-due": 100100, total: 122700, credit: 2500 });
  expect(await balancesAt(db(), ctx)).toMatchObject({ receivable: 122700, customer_credit: -2500 });

  const first = await listAgeing(ctx, { limit: 2 });
  expect(first.rows).toMatchObject([{ name: "abrahams", total: 100000, credit: 0 }, theirs]);
  const second = await listAgeing(ctx, { limit: 2, after: first.nextCursor });
  expect(second).toMatchObject({ rows: [{ name: "Zulu", total: 0, credit: 2500 }], nextCursor: null });
  expect(await listAgeing(ctx, { limit: 2, before: second.previousCursor })).toEqual(first);

  const listed = async (filters) => (await listInvoices(ctx, filters)).rows.map(({ id }) => id).sort();
  expect(await listed({ age: "31-60" })).toEqual(ids.slice(3, 5).sort());
  expect(await listed({ status: "overdue" })).toEqual(ids.slice(1).sort());
  expect(await listed({ q: "mokoena origin:form", dueTo: addDays(TODAY, -90) })).toEqual(ids.slice(6).sort());
  expect(await tallyList(ctx, "/invoices?age=over-90")).toMatchObject({
    count: 1,
    totals: [{ amount: 12800 }, { label: "outstanding", amount: 10000 }],
  });
});

test("a program issues, lists, credits, writes off and voids invoices", async () => {
  const { ctx, customerId, customer } = await newSeller();
  const api = await newApi(ctx, { scopes: ["invoices:write", "events:read"] });
  const body = { customerId, reference: "API-1", amount: rand("100.00"), dueDate: "2026-01-31", metadata: { a: "b" } };
  const made = await api.post("/invoices", body);
  const { id } = made.body;
  expect(made).toMatchObject({
    status: 201,
    body: { ...body, status: "open", overdue: true, vat: null, outstanding: rand("100.00"), origin: "api" },
  });
  expect(made.body.url).toMatch(/\/invoice\/\w{32}$/);
  const taken = await api.post("/invoices", body);
  expect(taken.status).toBe(409);
  expect(JSON.stringify(taken.body)).toContain(id);
  expect(JSON.stringify(taken.body)).not.toContain("Mokoena");

  const lines = [{ description: "Beans", quantity: "2", unitPrice: rand("5.00") }];
  const other = { customerId: await customer("Other"), reference: "API-2", dueDate: TODAY, lines };
  const second = (await api.post("/invoices", other)).body;
  expect(second).toMatchObject({ amount: rand("10.00"), lines, metadata: {} });
  expect((await api.get(`/invoices?customerId=${customerId}`)).body.data).toMatchObject([{ id }]);

  const reason = "Agreed";
  expect((await api.post(`/invoices/${id}/credit-notes`, { reason, amount: rand("100.01") })).status).toBe(400);
  await api.post(`/invoices/${id}/credit-notes`, { reason, amount: rand("30.00") });
  expect((await api.get(`/invoices/${id}/credit-notes`)).body.data).toMatchObject([{ reason, amount: rand("30.00") }]);
  expect((await api.post(`/invoices/${id}/void`, { reason })).status).toBe(409);
  await api.post(`/invoices/${id}/write-off`, { reason });
  expect((await api.get(`/invoices/${id}`)).body).toMatchObject({ status: "written_off", writtenOff: rand("70.00") });
  await api.post(`/invoices/${second.id}/void`, { reason });
  expect((await api.get("/invoices?status=void")).body.data).toMatchObject([{ id: second.id }]);

  const types = (await api.get("/events?limit=100")).body.data.map(({ type }) => type);
  for (const change of ["created", "credited", "written_off", "voided"]) expect(types).toContain(`invoice.${change}`);
});
