import { getTableName, sql } from "drizzle-orm";
import { expect, test } from "vitest";
import { db } from "@/db/client";
import { customers } from "@/db/schema/customers";
import { assignPayment } from "@/lib/movements/payments/assign";
import { createCardCharge } from "@/lib/movements/rails/cards/charge";
import { saveCard } from "@/lib/movements/rails/cards/create";
import { getCustomer, readCustomer } from "@/lib/parties/customers/get";
import { mergeCustomers, REMEMBERED } from "@/lib/parties/customers/merge";
import { BELONGINGS, reviewMerge } from "@/lib/parties/customers/merge-plan";
import { addCustomer, findTwin } from "@/lib/parties/customers/twin";
import { issueInvoices } from "@/lib/parties/debts/issue";
import { newRow } from "@/lib/platform/access/owned";
import { createNote } from "@/lib/platform/notes/create";
import { searchAll } from "@/lib/platform/search/search";
import { newApi } from "@/test/api";
import { cardRow, encrypt } from "@/test/cards";
import { newLinker } from "@/test/linking";
import { activeMandate } from "@/test/mandates";
import { key, newMerchant, row } from "@/test/merchant";
import { newSoftyMerchant } from "@/test/softycomp";
import { withStack } from "@/test/stack";

withStack({ worker: false });

test("a customer is added, read, and changed one field at a time", async () => {
  const api = await newApi((await newMerchant({ webhooks: false })).ctx);
  const { body } = await api.post("/customers", {
    name: "Test Customer",
    email: "a@example.com",
    phone: "082 555 0100",
  });
  expect(body).toMatchObject({ object: "customer", mode: "test", phone: "+27825550100" });
  expect((await api.get(`/customers/${body.id}`)).body).toEqual(body);

  const patch = async (change) => (await api.call("PATCH", `/customers/${body.id}`, change)).body;
  expect(await patch({ name: "Renamed" })).toEqual({ ...body, name: "Renamed" });
  expect(await patch({ phone: null })).toEqual({ ...body, name: "Renamed", phone: null });
});

test("the link to a customer's page stays the same until it is replaced", async () => {
  const api = await newApi((await newMerchant({ webhooks: false })).ctx);
  const path = `/customers/${(await api.post("/customers", { name: "Test Customer" })).body.id}/link`;
  const { url } = (await api.get(path)).body;
  expect(url).toMatch(/\/account\/\w{32}$/);
  expect((await api.get(path)).body.url).toBe(url);

  const replaced = (await api.post(`${path}/replace`)).body.url;
  expect(replaced).not.toBe(url);
  expect((await api.get(path)).body.url).toBe(replaced);
});

test("a cursor walks the whole list once, and nobody else's", async () => {
  const [mine, theirs] = [await newMerchant({ webhooks: false }), await newMerchant({ webhooks: false })];
  const [api, other, live] = await Promise.all(
    [mine.ctx, theirs.ctx, { ...mine.ctx, mode: "live" }].map((ctx) => newApi(ctx)),
  );
  const made = await Promise.all(
    [1, 2, 3, 4, 5].map(async (n) => (await api.post("/customers", { name: `Test ${n}` })).body.id),
  );

  const seen = [];
  let after = "";
  do {
    const { body } = await api.get(`/customers?limit=2&after=${after}`);
    seen.push(...body.data.map(({ id }) => id));
    after = body.nextCursor;
  } while (after);
  expect(seen.sort()).toEqual(made.sort());

  for (const stranger of [other, live]) {
    expect((await stranger.get("/customers")).body).toEqual({ data: [], nextCursor: null });
    expect((await stranger.get(`/customers/${made[0]}`)).status).toBe(404);
    expect((await stranger.call("PATCH", `/customers/${made[0]}`, { name: "Taken" })).status).toBe(404);
  }
});

test("the dashboard's form is told of a twin, and a program still gets a second customer", async () => {
  const [{ ctx }, other] = [await newMerchant({ webhooks: false }), await newMerchant({ webhooks: false })];
  const add = (name, email, by = ctx) => addCustomer(by, { ...key(), name, email, unlessTwin: true });
  const { id } = await add("André Müller", "am@example.com");
  expect(await add("andre  muller", "AM@example.com")).toEqual({ id, twin: "André Müller (am@example.com)" });
  for (const added of [
    await add("Zoe Müller", "am@example.com"),
    await add("André Müller", "other@example.com"),
    await add("André Müller", ""),
    await add("André Müller", "am@example.com", other.ctx),
  ])
    expect(added).not.toHaveProperty("twin");
  expect(await add("André Müller", "")).toHaveProperty("twin");

  const second = await (await newApi(ctx)).post("/customers", { name: "André Müller", email: "am@example.com" });
  expect(second.status).toBe(201);
  expect(await findTwin(ctx, second.body)).toMatchObject({ id });
});

test("a merge moves everything, and the id that it ends goes on naming the customer", async () => {
  const merchant = await newLinker();
  const { ctx, customerId: old } = merchant;
  const api = await newApi(ctx);
  const payment = await merchant.link({ customerId: old });
  await merchant.linkAccount();
  await activeMandate(merchant, "debicheck", { customerId: old });
  await saveCard(ctx, { ...key(), customerId: old, usage: "merchant" });
  await createNote(ctx, { ...key(), subjectId: old, text: "Pays late" });
  const { phone } = await readCustomer(ctx, old);
  const [middle, oldest] = [await addOlder(ctx, "Middle", 2000), await addOlder(ctx, "Oldest", 1000)];

  const input = { id: middle, otherId: old };
  await expect(mergeCustomers(merchant.as("viewer"), input)).rejects.toMatchObject({ code: "forbidden" });
  await expect(mergeCustomers({ ...ctx, mode: "live" }, input)).rejects.toMatchObject({ code: "not_found" });
  await expect(mergeCustomers(ctx, { id: old, otherId: old })).rejects.toThrow("That is this customer");
  expect(await reviewMerge(ctx, input)).toMatchObject({ name: "Middle", phone, lost: [expect.any(String)] });
  const twice = [mergeCustomers(ctx, input), mergeCustomers(ctx, input)];
  expect(await Promise.all(twice)).toEqual([{ id: middle }, { id: middle }]);
  expect(await mergeCustomers(ctx, { id: middle, otherId: oldest })).toEqual({ id: oldest });

  expect((await api.get("/customers")).body.data).toMatchObject([{ id: oldest, name: "Middle", phone }]);
  expect((await api.get(`/customers/${old}`)).body.id).toBe(oldest);
  expect((await api.call("PATCH", `/customers/${old}`, { name: "One" })).body).toMatchObject({
    id: oldest,
    name: "One",
  });
  expect((await api.get(`/payments/${payment}`)).body.customerId).toBe(oldest);
  for (const list of ["payments", "mandates", "cards", "linked-accounts"])
    expect((await api.get(`/${list}?customerId=${old}`)).body.data, list).toContainEqual(
      expect.objectContaining({ customerId: oldest }),
    );

  expect((await searchAll(ctx, { q: old })).flatMap(({ hits }) => hits.map(({ id }) => id))).toContain(oldest);
  const { activity } = await getCustomer(ctx, old);
  expect(activity.notes).toMatchObject([{ text: "Pays late" }]);
  expect(activity.events.filter(({ type }) => type === "customer.merged")).toMatchObject([
    { subjectId: middle, actorId: ctx.actor.id },
    { subjectId: old, detail: expect.stringContaining("1 mandate, 1 saved card, 1 linked account") },
  ]);

  const charge = { amount: "5", reference: "Later", customerId: old };
  const made = [
    await merchant.link(charge),
    (await createCardCharge(ctx, { ...key(), ...charge, amount: "6", reference: "Card", card: await encrypt() })).id,
  ];
  for (const id of made) expect((await row(id)).customerId).toBe(oldest);
  const card = await saveCard(ctx, { ...key(), customerId: old, usage: "merchant" });
  expect((await cardRow(card.id)).customerId).toBe(oldest);
});

async function addOlder(ctx, name, at) {
  const customer = { ...newRow("customer", ctx), name, createdAt: new Date(at) };
  await db().insert(customers).values(customer);
  return customer.id;
}

test("a client of Softy Comp keeps their id in a merge, and two clients stay apart", async () => {
  const { ctx, newClient } = await newSoftyMerchant();
  const [client, second] = [await newClient(), await newClient()];
  await expect(mergeCustomers(ctx, { id: client, otherId: second })).rejects.toThrow("Both are clients");
  expect(await mergeCustomers(ctx, { id: await addOlder(ctx, "Older", 0), otherId: client })).toEqual({ id: client });
});

/** Tables that can hold a customer's id, and why a merge need not move their rows. */
const UNMOVED = {
  softycomp_clients: "A client's id is the one that is kept.",
  erased_records: "An erased customer cannot be merged.",
};

async function unmoved(tx) {
  const moved = [...Object.values(BELONGINGS), ...REMEMBERED].map(getTableName);
  const tables = await tx.execute(sql`
    select conrelid::regclass::text as name from pg_constraint where confrelid = 'customers'::regclass
    union
    select table_name from information_schema.columns where table_schema = 'public' and column_name ~ 'customer_ids?$'
    order by 1`);
  return tables.map(({ name }) => name).filter((name) => !moved.includes(name) && !UNMOVED[name]);
}

test("every table that refers to customers is moved by a merge, or says why not", async () => {
  expect(await unmoved(db())).toEqual([]);
  const probe = db().transaction(async (tx) => {
    await tx.execute(sql`create table wishes (customer_id text)`);
    await tx.execute(sql`create table invoices_to_come (debtor text references customers (id))`);
    expect(await unmoved(tx)).toEqual(["invoices_to_come", "wishes"]);
    tx.rollback();
  });
  await expect(probe).rejects.toThrow("Rollback");
});

test("a payment with no customer is given one, and only that choice can be corrected", async () => {
  const [{ ctx, as, link, paid }, other] = [await newMerchant(), await newMerchant({ webhooks: false })];
  const [wrong, right] = [await addOlder(ctx, "Wrong", 0), await addOlder(ctx, "Right", 0)];
  const id = await paid();
  const assign = (customerId, more = {}, by = ctx) => assignPayment(by, { id, customerId, ...more });
  await expect(assign(wrong, {}, as("viewer"))).rejects.toMatchObject({ code: "forbidden" });
  await expect(assign(await addOlder(other.ctx, "Foreign", 0))).rejects.toMatchObject({ code: "not_found" });

  await assign(wrong);
  await assign(wrong);
  await expect(assign(right)).rejects.toThrow("just been given another customer");
  await assign(right, { from: wrong });
  const { totals, activity } = await getCustomer(ctx, right);
  expect(totals).toMatchObject({ payments: 1, paid: (await row(id)).amount });
  expect(activity.events).toMatchObject([{ type: "payment.assigned", subjectId: id }]);

  const theirs = await link({ customerId: wrong });
  await expect(assign(right, { id: theirs, from: wrong })).rejects.toThrow("was made for its customer");
});

test("a reference is one customer's in any case, and a change keeps the details that it does not name", async () => {
  const { ctx } = await newMerchant({ webhooks: false });
  const api = await newApi(ctx);
  const details = {
    reference: "M-1",
    address: "1 Test Road\nTestville",
    vatNumber: "4000000000",
    metadata: { a: "1" },
  };
  const both = await Promise.all([1, 2].map(() => api.post("/customers", { name: "Ann Tester", ...details })));
  expect(both.map(({ status }) => status).sort()).toEqual([201, 409]);
  const { id } = both.find(({ status }) => status === 201).body;
  const other = (await api.post("/customers", { name: "Ben Tester", metadata: { a: "2", b: "2" } })).body.id;
  const patch = (whose, body) => api.call("PATCH", `/customers/${whose}`, body);
  expect((await patch(other, { reference: "m-1" })).status).toBe(409);
  expect((await patch(id, { reference: "m-1", vatNumber: null })).body).toMatchObject({
    ...details,
    reference: "m-1",
    vatNumber: null,
  });

  const invoice = { customerId: id, reference: "A", amount: 49900, dueOn: "2026-03-31", origin: "api" as const };
  await db().transaction((tx) => issueInvoices(tx, ctx, [invoice]));
  await mergeCustomers(ctx, { id: other, otherId: id });
  expect((await api.get("/customers?q=M-1")).body.data).toMatchObject([
    { name: "Ben Tester", address: details.address, metadata: { a: "2", b: "2" }, balance: { quantity: "499.00" } },
  ]);
});
