import { EventEmitter, once } from "node:events";
import { type AddressInfo, createServer, type Socket } from "node:net";
import { setImmediate } from "node:timers/promises";
import { and, eq, like, sql } from "drizzle-orm";
import { SMTPServer } from "smtp-server";
import { beforeEach, expect, onTestFinished, test, vi } from "vitest";
import { db } from "@/db/client";
import { catchUps } from "@/db/schema/catch-ups";
import { publicEvents } from "@/db/schema/endpoints";
import { events } from "@/db/schema/events";
import { messageSettings, messages } from "@/db/schema/messages";
import { organizations } from "@/db/schema/organizations";
import { deliverEvents } from "@/lib/api/webhooks-out/deliver";
import { DAY, HOUR, MINUTE, now } from "@/lib/base/clock";
import { randomText } from "@/lib/base/ids";
import { settings } from "@/lib/base/settings";
import { STEPS } from "@/lib/base/types/recovery";
import { setRetryPolicy } from "@/lib/billing/collections/set-policy";
import { createInvoice } from "@/lib/billing/invoices/create";
import { enterEft } from "@/lib/books/allocations/enter";
import { pollStatus } from "@/lib/engine/status/poll";
import { eraseCustomer } from "@/lib/operations/privacy/erase";
import { exportCustomer } from "@/lib/operations/privacy/export";
import { pruneLogs } from "@/lib/operations/retention/prune";
import { createBeneficiary } from "@/lib/parties/beneficiaries/create";
import { createCustomer } from "@/lib/parties/customers/create";
import { loadCustomer } from "@/lib/parties/customers/load";
import { mergeCustomers } from "@/lib/parties/customers/merge";
import { updateCustomer } from "@/lib/parties/customers/update";
import { issueInvoices } from "@/lib/parties/debts/issue";
import { voidDebt } from "@/lib/parties/debts/reduce";
import { PAYDESK, recordEvent } from "@/lib/platform/events/record";
import { giveWayToMoney, loggedJob } from "@/lib/platform/jobs/logged";
import { inboxOf, pass } from "@/test/alerts";
import { newApi } from "@/test/api";
import { collectorOn, on } from "@/test/collections";
import { activeMandate, pendingMandate } from "@/test/mandates";
import { ACCOUNT, key, newMerchant, payAtBank, row, send } from "@/test/merchant";
import { deliverMessages } from "@/test/messages";
import { newReceiver } from "@/test/receiver";
import { sandbox, withStack } from "@/test/stack";
import { newMember } from "@/test/team";
import { dueCodes } from "./claim";
import { mailCode } from "./code";
import { sendCode } from "./deliver";
import { getOutreach } from "./get";
import { withholdAfterRestore } from "./outcome";
import { previewMessage, sendSample } from "./preview";
import { queueReminders } from "./remind";
import { reviewSending, sendMessagesFor } from "./send";
import { setRemindersByLink } from "./stop";
import { saveMessageKind, setNightSending } from "./update";
import { messageWiring } from "./wiring";

withStack({ worker: false });

beforeEach(async () => {
  on("2041-01-02");
  await db().delete(messages);
});

const plain = (text) => text.replaceAll("\u00a0", " ");

/** A merchant with these kinds switched on, and one customer. */
async function newSender(kinds: Record<string, string>) {
  const merchant = await newMerchant({ webhooks: false });
  const { ctx } = merchant;
  for (const [kind, sending] of Object.entries(kinds)) await saveMessageKind(ctx, { kind, sending });
  async function newCustomer(details = {}) {
    const email = `${randomText(10)}@example.com`;
    const { id } = await createCustomer(ctx, { ...key(), name: `Thandi ${randomText(5)}`, email, ...details });
    return { id, email };
  }
  const customer = await newCustomer();
  /** As an import issues it, unless `more` says otherwise. */
  async function invoice(more = {}) {
    const draft = { customerId: customer.id, reference: randomText(8), amount: 10_000, dueOn: "2041-01-10" };
    const [issued] = await db().transaction((tx) => issueInvoices(tx, ctx, [{ ...draft, origin: "file", ...more }]));
    return issued;
  }
  return {
    ...merchant,
    customer,
    newCustomer,
    invoice,
    ask: (kind, ids?) => sendMessagesFor(ctx, ids ? { kind, ids } : { kind, filters: {} }),
    async pay({ id, customerId }, amount = "100") {
      const payment = await merchant.link({ invoiceId: id, customerId, amount });
      await send(payment);
      await payAtBank(payment);
      await pollStatus(payment);
      return payment;
    },
    /** Sends what is due, and returns the customer's inbox. */
    async mail(address = customer.email) {
      pass(MINUTE);
      await deliverMessages();
      return (await inboxOf(address)).map((each) => ({
        ...each,
        subject: plain(each.subject),
        text: plain(each.text),
      }));
    },
    async remindOn(day) {
      on(day);
      const [{ id }] = await db()
        .select()
        .from(messageSettings)
        .where(eq(messageSettings.organizationId, ctx.organizationId));
      await Promise.all([queueReminders(id), queueReminders(id)]);
    },
  };
}

async function timelineOf(id) {
  const rows = await db()
    .select()
    .from(events)
    .where(and(eq(events.subjectId, id), like(events.type, "message.%")))
    .orderBy(events.sequence);
  return rows.flatMap(({ summary, detail }) => (detail ? `${summary}: ${detail}` : []));
}

function mailThrough(url) {
  settings().SMTP_URL = url;
  onTestFinished(() => {
    settings().SMTP_URL = sandbox.smtpUrl;
  });
}

test("nothing is sent until its kind is on, and then not for the past, an import or history", async () => {
  const { ctx, customer, invoice, pay, mail, ask } = await newSender({});
  const old = await invoice({ origin: "form" });
  const payment = await pay(old, "40");
  await expect(ask("invoice")).rejects.toThrow("switched off");

  for (const kind of ["invoice", "receipt"]) await saveMessageKind(ctx, { kind, sending: "on" });
  await invoice();
  await invoice({ origin: "accounting" });
  const success = { subjectId: payment, type: "payment.succeeded", summary: "Succeeded" };
  await recordEvent(db(), { ...ctx, actor: { id: "stitch:import", name: "Import" } }, success);
  await recordEvent(db(), { ...ctx, actor: PAYDESK }, { ...success, createdAt: now() });
  expect(await mail()).toEqual([]);

  await createInvoice(ctx, { ...key(), customerId: customer.id, reference: "NEW-1", amount: "5", dueOn: "2041-02-01" });
  expect(await mail()).toMatchObject([{ subject: "[Test] Invoice NEW-1 from Test Merchant Trading" }]);
});

test("a customer's invoices are one message with their PDFs, however often Send is pressed", async () => {
  const { ctx, as, invoice, newCustomer, mail, ask } = await newSender({ invoice: "manual" });
  const [first] = [await invoice(), await invoice(), await invoice({ origin: "api" })];
  await invoice({ customerId: (await newCustomer({ email: null })).id });
  const summary = await reviewSending(ctx, { kind: "invoice", filters: { status: "open" } });
  expect(summary).toMatchObject({
    subjects: 3,
    messages: 1,
    amount: 30_000,
    leftOut: [{ reason: "unreachable", count: 1 }],
  });
  expect((await reviewSending(ctx, { kind: "invoice", filters: { q: first.reference } })).subjects).toBe(1);
  await expect(sendMessagesFor(as("viewer"), { kind: "invoice", filters: {} })).rejects.toThrow("Your role");
  await expect(sendMessagesFor({ ...ctx, mode: "live" }, { kind: "invoice", ids: [first.id] })).rejects.toThrow(
    "not found",
  );

  pass(1000);
  const later = await invoice({ customerId: (await newCustomer()).id });
  const confirm = () => sendMessagesFor(ctx, { kind: "invoice", filters: {}, asOf: summary.asOf });
  expect((await Promise.all([confirm(), confirm()])).map(({ subjects }) => subjects).sort()).toEqual([0, 3]);
  const [message, ...others] = await mail();
  expect([others, await timelineOf(later.id)]).toEqual([[], []]);
  expect(message.text).toMatch(/3 invoices, with R 300.00 to pay[\s\S]*\/account\/\w{32}/);
  expect(message.attachments.map(({ mimeType }) => mimeType)).toEqual(Array(3).fill("application/pdf"));
  expect(await timelineOf(first.id)).toEqual(["Invoice was sent: By email."]);

  expect(await ask("invoice", [first.id])).toMatchObject({ subjects: 0, leftOut: [{ reason: "today" }] });
  pass(DAY);
  expect(await ask("invoice")).toMatchObject({ subjects: 1 });
  expect(await ask("invoice", [first.id])).toMatchObject({ subjects: 1 });
});

test("a reminder is checked again as it goes: paid, void, merged, a new address", async () => {
  const { ctx, customer, invoice, newCustomer, pay, mail, ask } = await newSender({ reminder: "manual" });
  const twin = await newCustomer();
  const [paid, voided, part] = [await invoice(), await invoice(), await invoice({ reference: "PART" })];
  await invoice({ customerId: twin.id, reference: "TWIN" });
  await ask("reminder");

  await pay(paid);
  await pay(part, "30");
  await db().transaction((tx) => voidDebt(tx, ctx, voided, "A mistake"));
  await mergeCustomers(ctx, { id: customer.id, otherId: twin.id });
  await updateCustomer(ctx, { id: customer.id, email: `new-${customer.email}` });

  expect([await mail(), await mail(twin.email)]).toEqual([[], []]);
  const [message, ...others] = await mail(`new-${customer.email}`);
  expect([message.subject, others]).toEqual(["[Test] Reminder: R 170.00 to pay to Test Merchant Trading", []]);
  expect(message.text).toContain("PART, due 10 Jan 2041: R 70.00\nTWIN, due 10 Jan 2041: R 100.00");
  expect(await timelineOf(paid.id)).toEqual(["Reminder was not sent: The invoice is paid."]);
  expect(await timelineOf(voided.id)).toEqual(["Reminder was not sent: The invoice is void."]);
});

test("the schedule reminds once a step, spares old and unsent imported debts, and makes up lost days once", async () => {
  const { ctx, invoice, newCustomer, mail, ask, remindOn, link } = await newSender({ invoice: "manual" });
  const other = await newCustomer();
  const imported = await invoice({ reference: "IMPORTED" });
  await invoice({ customerId: other.id, origin: "form", issuedOn: "2040-06-01", dueOn: "2040-06-01" });
  const typed = await invoice({ origin: "form", reference: "TYPED" });
  // A link that waits for the customer is no reason to keep quiet.
  await link({ invoiceId: typed.id, customerId: typed.customerId });
  await saveMessageKind(ctx, { kind: "reminder", sending: "on", reminderDays: "7, 1, 14,30" });

  const reminders = async () => (await mail()).filter(({ subject }) => subject.includes("Reminder"));
  await remindOn("2041-01-10");
  expect(await reminders()).toEqual([]);
  for (const day of ["2041-01-11", "2041-01-11", "2041-01-12"]) {
    await remindOn(day);
    expect(await reminders()).toMatchObject([{ text: expect.stringContaining("Invoice TYPED was due on 10 Jan") }]);
  }

  await ask("invoice", [imported.id]);
  await mail();
  await remindOn("2041-01-28");
  await mail();
  await remindOn("2041-01-28");
  expect((await reminders()).slice(1)).toMatchObject([
    { text: expect.stringContaining("R 200.00 is unpaid on 2 invoices") },
  ]);
  expect(await mail(other.email)).toEqual([]);
});

test("a customer stops reminders by the link in one, which outlasts a merge", async () => {
  const { ctx, customer, invoice, newCustomer, mail, ask } = await newSender({ reminder: "manual", invoice: "manual" });
  const younger = await newCustomer();
  const { id } = await invoice({ customerId: younger.id });
  await ask("reminder");
  const [{ headers, text }] = await mail(younger.email);
  const [, token] = /\/reminders\/(\w{32})\/stop>$/.exec(headers["list-unsubscribe"]);
  expect([headers["list-unsubscribe-post"], text]).toEqual([
    "List-Unsubscribe=One-Click",
    expect.stringContaining(token),
  ]);

  pass(DAY);
  await ask("reminder");
  await setRemindersByLink(token, true);
  await mergeCustomers(ctx, { id: customer.id, otherId: younger.id });
  expect(await mail()).toEqual([]);
  expect((await timelineOf(id)).at(-1)).toBe("Reminder was not sent: Reminders are stopped for this customer.");
  expect((await ask("reminder")).leftOut).toEqual([{ reason: "stopped", count: 1 }]);
  expect((await ask("invoice")).subjects).toBe(1);
  await setRemindersByLink(token, false);
  expect((await ask("reminder")).subjects).toBe(1);
  await expect(setRemindersByLink(randomText(32), true)).rejects.toThrow("not found");
});

test("only a code goes at night, unless test mode is told otherwise", async () => {
  const { ctx, customer, invoice, mail, ask } = await newSender({ invoice: "manual" });
  const debt = await invoice();
  pass(10 * HOUR);
  expect((await ask("invoice")).atNight).toBe(true);
  await db().transaction(async (tx) => mailCode(tx, await loadCustomer(tx, ctx, customer.id), "482913"));
  expect(await mail()).toMatchObject([{ text: expect.stringContaining("482913") }]);
  expect((await getOutreach(ctx, debt)).waiting).toMatchObject([{ detail: expect.stringContaining("08:00") }]);
  pass(11 * HOUR + 50 * MINUTE);
  expect(await mail()).toHaveLength(1);
  pass(10 * MINUTE);
  expect(await mail()).toHaveLength(2);

  pass(13 * HOUR);
  await ask("invoice", [(await invoice()).id]);
  expect(await mail()).toHaveLength(2);
  await expect(setNightSending({ ...ctx, mode: "live" }, "on")).rejects.toThrow("never");
  await setNightSending(ctx, "on");
  expect(await mail()).toHaveLength(3);
});

test("a mandate's customer hears of its terms, a failed debit with its retry, and the payment, and is not reminded", async () => {
  const sender = await newSender({ debit_notice: "on", failed_debit: "on", receipt: "on", reminder: "manual" });
  const { ctx, customer, mail, ask } = sender;
  const gym = collectorOn(
    sender,
    await activeMandate(sender, "card", { customerId: customer.id, start: "2041-01-15" }),
  );
  const latest = async () => (await mail()).at(-1).text;
  expect(await latest()).toMatch(/is set up: Usually R 499.00.*The next debit is on 15 Jan 2041/);

  await setRetryPolicy(ctx, { times: "1", daysApart: "2" });
  await gym.atBank({ failWith: "insufficientFunds" });
  const [first] = await gym.look("2041-01-15");
  expect((await ask("reminder")).leftOut).toEqual([{ reason: "debited", count: 1 }]);
  await send(first.id);
  expect(await latest()).toMatch(
    /enough money in it. We will try again on 17 Jan 2041[\s\S]*Pay R 499.00: \S+\/invoice\//,
  );
  expect((await ask("reminder")).leftOut).toEqual([{ reason: "debited", count: 1 }]);

  on("2041-01-18");
  await pollStatus(first.id);
  await gym.run();
  expect(await latest()).toContain("It will not be tried again automatically. Please pay R 499.00.");
  expect((await reviewSending(ctx, { kind: "reminder", filters: {} })).subjects).toBe(1);

  await gym.atBank({ failWith: null });
  const unusual = await gym.collect({ amount: "250", period: "2041-01-01" });
  expect(await latest()).toContain("We will debit R 250.00");
  await send(unusual);
  await pollStatus(unusual);
  expect(await latest()).toContain("We received your payment of R 250.00");
  expect(await mail()).toHaveLength(5);
});

test("a link and a mandate go by email or WhatsApp while they wait for the customer, and a supplier is advised", async () => {
  const sender = await newSender({ link: "on", mandate: "manual", remittance: "on" });
  const { ctx, customer, link, mail, ask, payout } = sender;
  await updateCustomer(ctx, { id: customer.id, phone: "082 555 0100" });
  const id = await link({ customerId: customer.id });
  await link({ customerId: customer.id, amount: "7", returnUrl: "https://shop.example/thanks" });
  expect(await mail()).toMatchObject([{ text: expect.stringMatching(/Pay R 100.00: \S+\/pay\/\w{32}/) }]);
  const whatsApp = new URL((await getOutreach(ctx, await row(id))).whatsAppUrl);
  expect([whatsApp.origin + whatsApp.pathname, whatsApp.searchParams.get("text")]).toEqual([
    "https://wa.me/27825550100",
    expect.stringMatching(/Test Merchant Trading: Please pay .*\/pay\/\w{32}$/),
  ]);
  expect((await getOutreach(sender.as("viewer"), await row(id))).whatsAppUrl).toBeNull();

  await ask("mandate", [await pendingMandate(sender, "card", { customerId: customer.id })]);
  expect((await mail()).at(-1).text).toMatch(/Review and approve: \S+\/consent\/\w{32}/);

  const email = `supplier-${customer.email}`;
  const supplier = await createBeneficiary(ctx, { ...key(), ...ACCOUNT, email });
  const paid = await payout("25", { beneficiary: undefined, beneficiaryId: supplier.id });
  await send(paid);
  await vi.waitFor(async () => {
    await pollStatus(paid);
    expect((await row(paid)).status).toBe("succeeded");
  }, 20_000);
  expect(await mail(email)).toMatchObject([{ text: expect.stringContaining("We paid you R 25.00") }]);
});

test("a changed debit is told of even if it was taken before the notice could go", async () => {
  const sender = await newSender({ debit_notice: "on" });
  const terms = { customerId: sender.customer.id, start: "2041-01-15" };
  const gym = collectorOn(sender, await activeMandate(sender, "card", terms));
  on("2041-01-15");
  await send(await gym.collect({ amount: "550", period: "2041-01-01" }));
  expect((await sender.mail()).map(({ text }) => text).join()).toContain("We debited R 550.00 on 15 Jan 2041");
});

test("a link that has been called off is not sent", async () => {
  const { ctx, invoice, link, mail, ask } = await newSender({ link: "on" });
  const debt = await invoice();
  const id = await link({ invoiceId: debt.id, customerId: debt.customerId });
  await send(id);
  await db().transaction((tx) => voidDebt(tx, ctx, debt, "A mistake"));
  expect([await mail(), (await ask("link", [id])).leftOut]).toEqual([[], [{ reason: "closed", count: 1 }]]);
});

test("an EFT gets a receipt, unless it is old", async () => {
  const { ctx, invoice, mail } = await newSender({ receipt: "on" });
  const { id: invoiceId } = await invoice({ reference: "INV-7" });
  await enterEft(ctx, { ...key(), invoiceId, amount: "30", day: "2040-12-01" });
  await enterEft(ctx, { ...key(), invoiceId, amount: "70", day: "2041-01-01" });
  expect(await mail()).toMatchObject([{ text: expect.stringMatching(/R 70.00 for INV-7[\s\S]*1 Jan 2041/) }]);
});

test("what users typed stays text, in the HTML and in the headers", async () => {
  const { ctx, invoice, newCustomer, mail, ask } = await newSender({});
  const name = 'Gym "A" <boss@evil.example>, & Co';
  await db()
    .update(organizations)
    .set({ name, supportEmail: "help@gym.example" })
    .where(eq(organizations.id, ctx.organizationId));
  const form = { kind: "invoice", sending: "manual", opening: "<script>1</script>\r\nBcc: x@evil.example" };
  await saveMessageKind(ctx, form);
  const customer = await newCustomer({ name: "<img src=x>" });
  await ask("invoice", [(await invoice({ customerId: customer.id, reference: "<b>1" })).id]);

  const [message] = await mail(customer.email);
  expect(message).toMatchObject({
    to: [customer.email],
    from: { name, address: "paydesk@example.com" },
    subject: `[Test] Invoice <b>1 from ${name}`,
    headers: { "reply-to": "help@gym.example" },
  });
  const { body } = await previewMessage(ctx, form);
  for (const html of [message.html, body]) {
    expect(html).toContain("&lt;script&gt;");
    expect(html).not.toMatch(/<(script|img|b>|boss)|false|null|undefined/);
  }
  const owner = await newMember(ctx, "owner");
  await sendSample(owner, form);
  expect(await inboxOf(owner)).toMatchObject([{ subject: expect.stringContaining("Sample: Invoice INV-0042") }]);
  await expect(saveMessageKind(ctx, { kind: "reminder", sending: "on", reminderDays: "1-2" })).rejects.toThrow("whole");
});

test("a permanent refusal ends at once, a passing one is tried again, and the audit log names no address", async () => {
  const { ctx, invoice, newCustomer, mail, ask } = await newSender({ invoice: "manual" });
  const [unknown, full] = [
    await newCustomer({ email: "no-such-user@example.com" }),
    await newCustomer({ email: "mailbox-full@example.com" }),
  ];
  const [refused, delayed] = [await invoice({ customerId: unknown.id }), await invoice({ customerId: full.id })];
  await ask("invoice");
  await mail();
  expect(await timelineOf(refused.id)).toEqual([
    "Invoice could not be delivered: The mail server refused it with code 550. Check the address.",
  ]);
  expect((await getOutreach(ctx, delayed)).waiting).toMatchObject([{ detail: expect.stringContaining("452") }]);

  await updateCustomer(ctx, { id: full.id, email: full.email });
  await updateCustomer(ctx, { id: unknown.id, email: unknown.email });
  await ask("invoice", [refused.id]);
  expect([(await mail(full.email)).length, (await mail(unknown.email)).length]).toEqual([1, 1]);
  const announced = await db().select().from(publicEvents).where(eq(publicEvents.type, "message.due"));
  expect(announced.filter(({ data }) => data.customerId === full.id)).toHaveLength(1);
  expect(await db().$count(events, like(events.detail, "%@example.com%"))).toBe(0);
});

test("through a real mail server, test mode reaches only the team, over one connection", async () => {
  const [taken, connections] = [[], new Set()];
  const server = new SMTPServer({
    disabledCommands: ["AUTH", "STARTTLS"],
    disableReverseLookup: true,
    onData(stream, { id, envelope }, done) {
      taken.push(envelope.rcptTo[0].address);
      connections.add(id);
      stream.resume().on("end", done);
    },
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close());
  mailThrough(`smtp://127.0.0.1:${(server.server.address() as AddressInfo).port}`);

  const { ctx, invoice, newCustomer, mail, ask } = await newSender({ reminder: "manual" });
  const member = await newMember(ctx, "viewer");
  const [{ email }] = await db().execute(sql`select email from users where id = ${member.actor.id}`);
  const stranger = await invoice();
  for (let made = 0; made < 5; made++) await invoice({ customerId: (await newCustomer({ email })).id });
  await ask("reminder");
  await mail();
  expect(taken).toEqual(Array(5).fill(email));
  expect(connections.size).toBeLessThanOrEqual(2);
  expect(await timelineOf(stranger.id)).toEqual([expect.stringContaining("only to your team's own addresses")]);
});

test("a hanging mail server holds no worker and two connections, and a code does not wait behind the backlog", async () => {
  const sockets: Socket[] = [];
  const server = createServer((socket) => sockets.push(socket));
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  const { ctx, customer, invoice, newCustomer, ask } = await newSender({ reminder: "manual" });
  for (let made = 0; made < 6; made++) await invoice({ customerId: (await newCustomer()).id });
  await ask("reminder");

  mailThrough(`smtp://127.0.0.1:${(server.address() as AddressInfo).port}`);
  const job = messageWiring.jobs.send_messages;
  const started = [];
  for (let sweep = 0; sweep < 5; sweep++) for (const { id } of await job.due()) started.push(await job.run(id));
  await vi.waitFor(() => expect(sockets).toHaveLength(2), 20_000);
  expect([started.length, started.filter(Boolean).length]).toEqual([10, 2]);

  settings().SMTP_URL = sandbox.smtpUrl;
  await db().transaction(async (tx) => mailCode(tx, await loadCustomer(tx, ctx, customer.id), "482913"));
  for (const { id } of await dueCodes()) await sendCode(id);
  expect(await inboxOf(customer.email)).toHaveLength(1);

  for (const socket of sockets) socket.destroy();
  await job.drain();
  expect(await db().$count(messages, eq(messages.status, "queued"))).toBe(6);
});

test("a PDF waits for a job that is moving money, and for no other", async () => {
  const gate = new EventEmitter();
  const order = [];
  loggedJob({ job: "prune_logs", id: "" }, () => once(gate, "chore"));
  loggedJob({ job: "send_instruction", id: "" }, () => once(gate, "money").then(() => order.push("money")));
  const waited = giveWayToMoney(HOUR).then(() => order.push("pdf"));
  await setImmediate();
  gate.emit("money");
  await waited;
  gate.emit("chore");
  expect(order).toEqual(["money", "pdf"]);
});

test("the merchant's SMS gateway gets the text, link and number with no SMTP, until the customer is erased", async () => {
  mailThrough(undefined);
  const { ctx, invoice, newCustomer, pay, mail } = await newSender({ reminder: "manual" });
  const api = await newApi(ctx, { scopes: ["messages:send"] });
  const customer = await newCustomer({ email: null, phone: "082 555 0100" });
  const [owed, paid] = [await invoice({ customerId: customer.id }), await invoice({ customerId: customer.id })];
  const request = { kind: "reminder", invoices: { customerId: customer.id } };
  expect((await api.post("/messages/send", request)).status).toBe(409);

  const gateway = await newReceiver(ctx, { eventTypes: "message.due" });
  expect((await api.post("/messages/send", request)).body).toMatchObject({ subjects: 2, messages: 1 });
  await pay(paid);
  await mail();
  await deliverEvents(gateway.id);
  const [{ event }, ...others] = gateway.requests;
  expect([event.data, others]).toMatchObject([
    { kind: "reminder", phone: "+27825550100", subjectIds: [owed.id], link: expect.stringContaining("/invoice/") },
    [],
  ]);
  expect(event.data.text).toContain(event.data.link);
  expect((await api.get(`/messages/${event.data.id}`)).body).toMatchObject({ status: "sent", text: event.data.text });
  expect((await api.get("/messages?status=withheld")).body.data).toMatchObject([{ subjectId: paid.id }]);
  expect(JSON.stringify(await db().select().from(publicEvents))).not.toMatch(/825550100|\/invoice\//);

  expect((await exportCustomer(ctx, customer.id)).body).toContain(event.data.id);
  await pay(owed);
  await eraseCustomer(ctx, { id: customer.id, confirmation: "ERASE" });
  expect(await db().$count(messages)).toBe(0);
});

test("a restore holds messages, and drops those that may have gone; old ones are pruned", async () => {
  const { ctx, connection, invoice, mail, ask, remindOn } = await newSender({ invoice: "manual", reminder: "on" });
  await ask("invoice", [(await invoice()).id]);
  await invoice({ origin: "form", issuedOn: "2041-01-01", dueOn: "2041-01-01" });
  const { id, organizationId, mode } = connection;
  await db()
    .insert(catchUps)
    .values({ id, organizationId, mode, createdAt: now(), since: now(), step: STEPS[0], notes: [] });
  expect(await mail()).toEqual([]);
  await expect(ask("invoice")).rejects.toThrow("catching up");

  await withholdAfterRestore(db(), ctx);
  await db().delete(catchUps);
  await remindOn("2041-01-02");
  pass(HOUR);
  expect(await mail()).toEqual([]);

  await pruneLogs();
  expect(await db().$count(messages)).toBe(1);
  pass(401 * DAY);
  await pruneLogs();
  expect(await db().$count(messages)).toBe(0);
});
