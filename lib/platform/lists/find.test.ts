import fc from "fast-check";
import { beforeAll, expect, test, vi } from "vitest";
import { fillInBulk } from "@/bench/fill/bulk";
import { db } from "@/db/client";
import { listPayments } from "@/lib/movements/payments/list";
import { listRefunds } from "@/lib/movements/refunds/list";
import { listCustomers } from "@/lib/parties/customers/list";
import { listAudit } from "@/lib/platform/audit/list";
import { searchAll } from "@/lib/platform/search/search";
import { newMerchant } from "@/test/merchant";
import { withStack } from "@/test/stack";
import { readTerms } from "./terms";

withStack({ worker: false, unposted: true });

const LISTS = {
  payments: [
    listPayments,
    `select p.id, status, array[p.reference, description, payer_last4, name, email] as fields, phone, amount::int
     from payments p left join customers c on c.id = customer_id`,
  ],
  refunds: [
    listRefunds,
    `select p.id, p.status, array[p.reference, paid.reference, name, email] as fields, phone, p.amount::int
     from refunds p join payments paid on paid.id = payment_id left join customers c on c.id = customer_id`,
  ],
  customers: [
    listCustomers,
    "select id, array[name, email, phone, reference, id] as fields, phone, true as own from customers p",
  ],
  events: [listAudit, "select id, array[summary, detail, type, actor_name, subject_id] as fields from events p"],
};

let ctx: object;
beforeAll(async () => {
  const merchant = await newMerchant({ webhooks: false });
  ctx = merchant.ctx;
  await fillInBulk(process.env.DATABASE_URL, { ...ctx, connectionId: merchant.connection.id, payments: 12_000 });
  await db().$client`
    update payments set description = (array['Café ÉCLAIR', '50%_off \\ sale', 'ends in qz', 'qzé', '東京 x'])[right(reference, 1)::int]
    where reference between 'INV-10000001' and 'INV-10000005'`;
  await (await newMerchant({ webhooks: false })).link({ reference: "INV-10000001", description: "ends in qz" });
});

async function rowsOf(name: string) {
  const { organizationId } = ctx;
  const rows = await db().$client.unsafe(
    `${LISTS[name][1]} where p.organization_id = $1 and p.mode = 'test' order by p.created_at desc, p.id desc`,
    [organizationId],
  );
  return rows.map((row) => ({ ...row, texts: row.fields.filter(Boolean).map(textOf) }));
}

const fold = (text) => text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();
const wordsOf = (text) => fold(text).match(/[\p{L}\p{N}]+/gu) ?? [];

/** The rule of the manual, written apart from the database's. */
function testOf({ text, amounts, phones }) {
  const words = wordsOf(text);
  const [phrase, joined] = [words.join(" "), words.join("")];
  const inside = new RegExp(/^[^\p{L}\p{N}]+[a-z]/u.test(fold(text)) ? `(?<![a-z])${phrase}` : phrase);
  const inText = ({ folded, spaced, starts }) =>
    words.length === 0
      ? folded.includes(text)
      : inside.test(spaced) || (!/\d[.,]\d\d?$/.test(text) && starts.some((start) => start.startsWith(joined)));
  const numbers = phones.map((phone) => phone.replace(/\D/g, ""));
  const inPhone = ({ phone, own }) =>
    numbers.some(
      (digits) =>
        (own || digits.length > 5) &&
        (phone?.includes(digits) ||
          phone?.startsWith(digits.replace(/^00(?=[1-9])/, "+").replace(/^0(?=[1-9])/, "+27"))),
    );
  return (row) => amounts.includes(row.amount) || inPhone(row) || row.texts.some(inText);
}

const texts = new Map();

function textOf(field: string) {
  if (!texts.has(field)) {
    const runs = fold(field).match(/\p{L}+|\p{N}+/gu) ?? [];
    const starts = runs.map((_, at) => runs.slice(at).join(""));
    texts.set(field, { folded: fold(field), spaced: wordsOf(field).join(" "), starts });
  }
  return texts.get(field);
}

/** Two pages forward and one back must be what reading every row would give. */
async function check(name: string, rows, q: string, status?: string) {
  const tests = readTerms(q).map(testOf);
  const expected = rows
    .filter((row) => (!status || row.status === status) && tests.every((holds) => holds(row)))
    .map(({ id }) => id);
  const list = (more = {}) => LISTS[name][0](ctx, { q, status, limit: 5, ...more });
  const first = await list();
  const second = first.nextCursor ? await list({ after: first.nextCursor }) : null;
  expect([...first.rows, ...(second?.rows ?? [])].map(({ id }) => id)).toEqual(expected.slice(0, 10));
  if (second) expect((await list({ before: second.previousCursor })).rows).toEqual(first.rows);
  return expected.length;
}

test.each([
  "éclair",
  "eclair",
  "CAFÉ",
  "endsinqz",
  "%_off",
  "\\",
  "qz",
  "QZ",
  '"in qz"',
  "zé",
  "東京",
  "0000001",
  "qz inv-1",
])("%s is found in the oldest payments, and not in another organization's", async (q) =>
  expect(await check("payments", await rowsOf("payments"), q)).toBeGreaterThan(0),
);

test.each(Object.keys(LISTS))("any pieces of a row's fields find in %s what reading every row would", async (name) => {
  const rows = await rowsOf(name);
  const piece = fc.tuple(fc.nat(), fc.nat(), fc.integer({ min: 1, max: 12 }));
  const search = fc.tuple(fc.nat(rows.length - 1), fc.array(piece, { minLength: 1, maxLength: 3 }), fc.boolean());
  await fc.assert(
    fc.asyncProperty(search, async ([at, pieces, filtered]) => {
      const fields = rows[at].fields.filter(Boolean);
      const words = pieces.map(([field, start, length]) => {
        const text = fields[field % fields.length].replaceAll(" ", "\n");
        return text
          .slice(start % text.length)
          .trim()
          .slice(0, length)
          .split("\n")[0];
      });
      expect(await check(name, rows, words.join(" "), filtered ? rows[at].status : undefined)).toBeGreaterThan(0);
    }),
    { seed: 9, numRuns: 80 },
  );
});

test("an old payment is found by its amount and by its id", async () => {
  const rows = await rowsOf("payments");
  const { id, amount } = rows.findLast((row) => row.amount % 100 === 37);
  expect(await check("payments", rows, (amount / 100).toFixed(2))).toBeGreaterThan(0);
  expect((await listPayments(ctx, { q: id })).rows).toMatchObject([{ id }]);
});

test("an old payment is found by its customer's name or phone number with its amount or reference", async () => {
  const rows = await rowsOf("payments");
  const { id, amount, fields, phone } = rows.findLast((row) => row.phone);
  const [reference, , , name] = fields;
  const rand = (amount / 100).toFixed(2).replace(".", ",");
  const dialled = phone.replace(/^\+27(..)(...)/, "0$1 $2 ");
  for (const q of [`${name} ${rand}`, `${reference} ${name}`, `${dialled} R ${rand}`, dialled])
    expect(await check("payments", rows, q), q).toBeGreaterThan(0);
  expect(await searchAll(ctx, { q: `${name.split(" ")[0]} ${reference}` })).toMatchObject([{ hits: [{ id }] }]);
});

test("an old event is found by its subject's id and by its parent's", async () => {
  const [{ id, payment }] = await db()
    .$client`select id, payment_id as payment from refunds order by created_at limit 1`;
  const subjects = async (q) => new Set((await listAudit(ctx, { q })).rows.map(({ subjectId }) => subjectId));
  expect(await subjects(id)).toEqual(new Set([id]));
  expect(await subjects(payment)).toEqual(new Set([id, payment]));
});

test("a deep page within a range of days starts its scan at the cursor, and keeps to the days", async () => {
  const rows = await rowsOf("payments");
  const [{ at }] = await db()
    .$client`select date_part('epoch', created_at) * 1000 as at from payments where id = ${rows[11_000].id}`;
  const cursor = `${Math.round(at)}-${rows[11_000].id}`;
  const plans = [];
  const spy = vi.spyOn(db().$client, "unsafe");
  const page = await listPayments(ctx, { to: "2999-01-01", after: cursor });
  const [[text, values]] = spy.mock.calls;
  spy.mockRestore();
  for (const [line] of await db().$client.unsafe(`explain ${text}`, values).values()) plans.push(line);
  expect(page.rows[0].id).toBe(rows[11_001].id);
  expect(plans.filter((line) => line.includes("Index Cond")).join()).toMatch(/ROW\(created_at, id\) </);
  expect(plans.filter((line) => line.includes("Index Cond")).join()).not.toContain("2999");
  expect((await listPayments(ctx, { to: "2001-01-01", after: cursor })).rows).toEqual([]);
});
