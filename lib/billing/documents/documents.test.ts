import { eq } from "drizzle-orm";
import { describe, expect, test } from "vitest";
import { db } from "@/db/client";
import { customers } from "@/db/schema/customers";
import { creditNotes, tenders } from "@/db/schema/invoices";
import { formatMoney } from "@/lib/base/money/format";
import { lockMovement } from "@/lib/engine/status/tables";
import { balancesAt } from "@/lib/ledger/balances";
import { getLetterhead } from "@/lib/organizations/settings/letterhead";
import { findLogo, removeLogo, setLogo } from "@/lib/organizations/settings/logo";
import { setContact, setEft } from "@/lib/organizations/settings/set-letterhead";
import { setVatRegistration } from "@/lib/organizations/settings/vat";
import { standingsOf } from "@/lib/parties/debts/load";
import { allocatePayment } from "@/lib/parties/debts/payments";
import { listAudit } from "@/lib/platform/audit/list";
import { at, force } from "@/test/books";
import { newDebtor } from "@/test/debtor";
import { withStack } from "@/test/stack";
import { downloadDocument } from "./download";
import { creditNotePaper, invoicePaper } from "./invoice";
import { loadIssuer } from "./paper";
import { correctParticulars, getTaxStanding, listOriginals } from "./particulars";
import { statementOf, statementPaper } from "./statement";

withStack({ worker: false });

const EFT = { holder: "Karoo Gym", bank: "fnb", accountNumber: "6200 1234 560", branchCode: "250655" };
const PNG = Buffer.from(
  "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNkYPhfDwAChwGA60e6kgAAAABJRU5ErkJggg==",
  "base64",
);

async function vendor() {
  const debtor = await newDebtor({ registered: true });
  await setContact(debtor.ctx, { address: "1 Long Street\r\n\r\nCape Town", supplies: "Gym membership" });
  const edit = (columns) => db().update(customers).set(columns).where(eq(customers.id, debtor.customer.id));
  return { ...debtor, edit, paper: async ({ id }) => invoicePaper(db(), await debtor.reload(id)) };
}

const totalsOf = ({ tables }) => tables[0].totals.map(({ label, value }) => `${label} ${value}`.replace(/\s/g, " "));

describe("the letterhead", () => {
  test("bank details need a fresh sign-in, and the log has the old and the new", async () => {
    const { ctx } = await newDebtor();
    await expect(setEft({ ...ctx, session: { fresh: false } }, EFT)).rejects.toMatchObject({ code: "stale_sign_in" });
    await expect(setEft(ctx, { ...EFT, accountNumber: "6200123456" })).rejects.toThrow(/11 digits/);
    for (const accountNumber of ["62001234560", "6200 1234 560", "62009999990"])
      await setEft(ctx, { ...EFT, accountNumber });
    const changes = (await listAudit(ctx, {})).rows.filter(({ type }) => type === "organization.eft_changed");
    expect(changes).toHaveLength(2);
    expect(changes[0].detail).toMatch(/Before: .*62001234560.* Now: .*62009999990/);
  });

  test("a logo is kept only if it can be printed", async () => {
    const { ctx } = await newDebtor();
    const upload = (content) => setLogo(ctx, { logo: new File([content], "logo.png", { type: "image/png" }) });
    const wide = Buffer.from(PNG);
    wide.writeUInt32BE(2001, 16);
    await expect(upload("<svg/>")).rejects.toThrow(/not a PNG or JPEG/);
    await expect(upload(PNG.subarray(0, 50))).rejects.toThrow(/damaged/);
    await expect(upload(wide)).rejects.toThrow(/2001 by 1/);
    await upload(PNG);
    expect(await findLogo(ctx.organizationId)).toEqual({ contentType: "image/png", content: PNG });
    expect((await getLetterhead(ctx)).logoUrl).toContain(`/api/logos/${ctx.organizationId}?v=`);
    await removeLogo(ctx);
    expect([(await getLetterhead(ctx)).logoUrl, await findLogo(ctx.organizationId)]).toEqual([null, undefined]);
  });
});

describe("an invoice", () => {
  test("has one original, whose particulars change only by a correction", async () => {
    const { ctx, issue, paper, edit, credit } = await vendor();
    await edit({ address: "2 Old Road", vatNumber: "4111111111" });
    const invoice = await issue({ amount: 1_150_000 });
    const both = await Promise.all([paper(invoice), paper(invoice)]);
    expect(both.flatMap(({ marks }) => marks)).toEqual(["Copy"]);
    expect(both[0]).toMatchObject({
      title: "Tax invoice",
      from: [ctx.organizationName, "1 Long Street\nCape Town", "VAT number 4000000000"],
      to: ["Ṱhavhana Zoë", "2 Old Road", "VAT number 4111111111"],
    });
    expect(totalsOf(both[0])).toEqual(["Excluding VAT R 10 000.00", "VAT at 15% R 1 500.00", "Total R 11 500.00"]);

    await edit({ address: "3 New Road" });
    await credit(invoice, 11500);
    const [note] = await db().select().from(creditNotes).where(eq(creditNotes.invoiceId, invoice.id));
    const credited = await creditNotePaper(db(), note);
    expect(totalsOf(credited)).toEqual(["Excluding VAT R 100.00", "VAT at 15% R 15.00", "Total credit R 115.00"]);
    expect([credited.marks, credited.to[1], (await paper(invoice)).to[1]]).toEqual([[], "2 Old Road", "2 Old Road"]);

    expect((await getTaxStanding(ctx, invoice.id)).changed).toHaveLength(1);
    await correctParticulars(ctx, invoice.id);
    for (const { to, marks } of [await paper(invoice), await creditNotePaper(db(), note)])
      expect([to[1], ...marks]).toEqual(["3 New Road", expect.stringMatching(/^Copy, as corrected on/)]);
  });

  test("keeps its original for the customer, however often the team looks at it", async () => {
    const { ctx, as, issue, paper, credit } = await vendor();
    const invoice = await issue();
    await credit(invoice, 100);
    const [note] = await db().select().from(creditNotes).where(eq(creditNotes.invoiceId, invoice.id));
    for (const { id } of [invoice, note]) await downloadDocument(ctx, id);
    await expect(downloadDocument(as("viewer"), note.id, { original: "1" })).rejects.toMatchObject({
      code: "forbidden",
    });
    expect(await listOriginals(as("viewer"), invoice, [note])).toEqual([]);
    expect(await listOriginals(ctx, invoice, [note])).toEqual([invoice.id, note.id]);

    const look = async () => (await invoicePaper(db(), invoice, "office")).marks;
    expect([await look(), (await paper(invoice)).marks, await look()]).toEqual([["Office copy"], [], ["Copy"]]);
    await downloadDocument(ctx, note.id, { original: "1" });
    expect(await listOriginals(ctx, invoice, [note])).toEqual([]);
  });

  test("is a pro forma until it has what the law asks for, and its original is not used up", async () => {
    const { ctx, issue, paper, edit } = await vendor();
    const zeroRated = [
      { description: "Soap", quantity: "1", amount: 11500, vat: 1500 },
      { description: "Maize meal", quantity: "2.5", amount: 5000, vat: 0 },
    ];
    const made = [
      await issue({ amount: 500_000 }),
      await issue({ amount: 500_001 }),
      await issue({ amount: 16500, vat: 1500, lines: zeroRated }),
    ];
    const lacks = () => Promise.all(made.map(async ({ id }) => (await getTaxStanding(ctx, id)).lacks));
    expect(await lacks()).toEqual([[], ["customerAddress"], ["customerAddress"]]);
    const proForma = await paper(made[1]);
    expect(proForma).toMatchObject({
      title: "Pro forma invoice",
      notice: expect.stringContaining("not a tax invoice"),
    });
    expect(JSON.stringify(proForma)).not.toContain("VAT");

    await edit({ address: "2 Old Road" });
    expect(await paper(made[1])).toMatchObject({ title: "Tax invoice", marks: [] });
    await setContact(ctx, {});
    expect(await lacks()).toEqual([["address", "description"], [], ["address"]]);
  });

  test("from accounting software is no second tax invoice, and a void one asks for nothing", async () => {
    const { ctx, issue, paper, cancel } = await vendor();
    await setEft(ctx, EFT);
    const imported = await issue({ origin: "accounting", reference: "XERO-1" });
    const summary = await paper(imported);
    expect(summary).toMatchObject({ title: "Invoice summary", notice: expect.stringContaining("not a tax invoice") });
    expect(summary.notes.at(-1).text).toMatch(/62001234560.*Reference: XERO-1/s);
    await cancel(imported);
    expect(await paper(imported)).toMatchObject({ marks: ["Void"], notes: [] });
  });

  test("asks for no EFT while a payment is under way, and nor does the statement", async () => {
    const { ctx, customer, issue, paper, payment } = await vendor();
    await setEft(ctx, EFT);
    const invoice = await issue();
    const id = await payment({ customerId: customer.id, amount: 11500 });
    await db().transaction(async (tx) =>
      allocatePayment(tx, ctx.actor, await lockMovement(tx, id), [{ invoiceId: invoice.id, amount: 11500 }]),
    );
    expect((await paper(invoice)).notes.map(({ heading }) => heading)).toEqual(["Payment under way", "See it online"]);
    expect((await statementOf(db(), customer)).underWay).toBe(11500);
  });

  test("says nothing of VAT if it was issued before registration", async () => {
    const { ctx, issue, reload, customer } = await newDebtor();
    await db().update(customers).set({ vatNumber: "4111111111" }).where(eq(customers.id, customer.id));
    const { id } = await issue();
    await setVatRegistration(ctx, { registered: "yes", vatNumber: "4000000000", registeredFrom: "2020-01-01" });
    const paper = await invoicePaper(db(), await reload(id));
    expect(paper.title).toBe("Invoice");
    expect(JSON.stringify({ ...paper, organizationId: "", notes: [] })).not.toMatch(/vat|tax|4111/i);
  });

  test("runs on over pages, in a font that has its letters, and only for its own organization", async () => {
    const { ctx, issue } = await vendor();
    const lines = Array(60).fill({ description: "Łukasz", quantity: "1", amount: 115, vat: 15 });
    const { id } = await issue({ amount: 6900, lines, reference: "A/1" });
    const { name, body } = await downloadDocument(ctx, id);
    expect(name).toBe("Tax-invoice-A-1.pdf");
    expect(body.toString("latin1").match(/\/Type \/Page\b/g)).toHaveLength(3);
    expect(body.toString("latin1")).toMatch(/\/BaseFont \/\w+\+Inter/);
    await expect(downloadDocument({ ...ctx, mode: "live" }, id)).rejects.toMatchObject({ code: "not_found" });
  });
});

test("a statement has each thing on its day, and ends at what the ledger and the account say", async () => {
  const { ctx, customer, issue, pay, credit, cancel, writeOff, becomes, refund, payout, payment } = await vendor();
  at("2026-04-10T08:00:00Z");
  const april = await issue({ reference: "APR", amount: 50000, dueOn: "2026-04-17" });
  const bounced = await pay(april, 50000, "2026-04-30T21:00:00Z");
  await becomes(bounced, "reversed", "2026-04-30T22:30:00Z");
  const paid = await pay(april, 60000, "2026-05-02T08:00:00Z");
  await becomes(await payment({ customerId: customer.id }), "succeeded", "2026-05-02T09:00:00Z");
  const agrees = async (owed) => {
    const [{ closing, ageing }, ledger] = [await statementOf(db(), customer), await balancesAt(db(), ctx)];
    const { outstanding, credit } = (await standingsOf(db(), [customer.id])).get(customer.id);
    const aged = ageing.reduce((sum, { amount }) => sum + amount, 0);
    expect([closing, aged, ledger.receivable + ledger.customer_credit, outstanding - credit]).toEqual(
      Array(4).fill(owed),
    );
  };
  await agrees(-10000);
  await becomes(await refund(paid, "60"), "succeeded", "2026-05-03T08:00:00Z");
  const rest = await payout("40");
  await force(rest, { creditOf: paid });
  await db().update(tenders).set({ held: 4000 }).where(eq(tenders.id, paid));
  await becomes(rest, "succeeded", "2026-05-03T09:00:00Z");
  await agrees(0);
  at("2026-05-04T08:00:00Z");
  const [kept, wrong, bad] = [
    await issue({ reference: "MAY", amount: 23000, dueOn: "2026-05-04" }),
    await issue({ reference: "OOPS" }),
    await issue({ reference: "BAD" }),
  ];
  at("2026-05-05T08:00:00Z");
  await credit(kept, 3000);
  at("2026-05-06T08:00:00Z");
  await cancel(wrong);
  at("2026-06-04T08:00:00Z");
  await writeOff(bad);
  await agrees(20000);

  const may = await statementOf(db(), customer, { from: "2026-05-01", to: "2026-05-31" });
  expect([may.opening, may.closing]).toEqual([0, 31500]);
  expect(may.lines.map(({ day, description, amount }) => `${day.slice(8)} ${description} ${amount}`).sort()).toEqual([
    "01 Payment reversed INV-1 50000",
    "02 Payment INV-1 -60000",
    "03 Refund 4000",
    "03 Refund 6000",
    "04 Invoice BAD 11500",
    "04 Invoice MAY 23000",
    "04 Invoice OOPS 11500",
    expect.stringMatching(/^05 Credit note CN-\w{8} for invoice MAY -3000$/),
    "06 Cancellation of invoice OOPS -11500",
  ]);
  expect(may.ageing.filter(({ amount }) => amount)).toEqual([{ label: "31–60 days", amount: 20000 }]);
  expect((await downloadDocument(ctx, customer.id)).name).toBe("Statement-2026-06-04.pdf");
});

test("a statement that is too long to print has its latest lines, still adds up, and says so", async () => {
  const { customer } = await newDebtor();
  const [issuer, empty] = [await loadIssuer(db(), customer), await statementOf(db(), customer)];
  const paperOf = (length) => {
    const lines = Array.from({ length }, (_, at) => ({ day: empty.to, amount: 100, balance: 100 * (at + 1) }));
    const { notice, tables } = statementPaper(customer, issuer, { ...empty, lines });
    return [notice, tables[0].rows.length, tables[0].rows[0].at(-1)];
  };
  expect(paperOf(2000)).toEqual([undefined, 2001, formatMoney(0)]);
  expect(paperOf(2003)).toEqual([expect.stringContaining("only the latest"), 2001, formatMoney(300)]);
});
