import { eq } from "drizzle-orm";
import { expect, test } from "vitest";
import { db } from "@/db/client";
import { attentionItems } from "@/db/schema/attention";
import { payouts } from "@/db/schema/payouts";
import { dayOf } from "@/lib/base/days";
import { listCredit } from "@/lib/books/allocations/get";
import { importStatement } from "@/lib/books/statements/import";
import { decideApprovals } from "@/lib/engine/approvals/decide";
import { latestApproval } from "@/lib/engine/approvals/list";
import { savePolicy } from "@/lib/engine/approvals/policy";
import { pollStatus } from "@/lib/engine/status/poll";
import { balancesAt } from "@/lib/ledger/balances";
import { advanceBatch, BATCH_WINDOW } from "@/lib/movements/batches/advance";
import { retryBatch } from "@/lib/movements/batches/retry";
import { cancelPayout } from "@/lib/movements/payouts/cancel";
import { listPayouts } from "@/lib/movements/payouts/list";
import { startWorker } from "@/lib/operations/worker/start";
import { createCustomer } from "@/lib/parties/customers/create";
import { newApi, rand } from "@/test/api";
import { backUp } from "@/test/backups";
import { confirm, finishes, HEADINGS, payoutFile, payoutLine, rowsOf, upload } from "@/test/batches";
import { intercept, refusal } from "@/test/intercept";
import { accountFaults } from "@/test/ledger";
import { ACCOUNT, attentionOf, key, newMerchant, payAtBank, reaches, row, send } from "@/test/merchant";
import { sandbox, withStack } from "@/test/stack";
import { catchUp } from "./catch-up";
import { liftHold } from "./end";
import { listHolds } from "./list";
import { holdAfterRestore } from "./outside";

withStack({ worker: false });

const quantities = async (merchant, kind = "payout") => (await merchant.movements(kind)).map((line) => line.quantity);
const approve = async (merchant, id) =>
  decideApprovals(merchant.as("finance"), {
    decision: "approved",
    ids: [(await latestApproval(db(), merchant.ctx, id)).id],
  });
const madeBy = async ({ ctx }, batch) => (await rowsOf(ctx, batch)).flatMap((line) => line.movementId ?? []);

async function sendBatch(merchant, batch) {
  await advanceBatch(batch);
  for (const id of await madeBy(merchant, batch)) await send(id);
}

test("with a worker and a provider that fails, the books come to agree and nobody is paid again", async () => {
  const merchant = await newMerchant({ webhooks: false });
  const { ctx } = merchant;
  const payment = await merchant.paid("100");
  const [payout, refund, unsent] = [
    await merchant.payout("1"),
    await merchant.refund(payment, "60"),
    await merchant.payout("2"),
  ];
  const batch = await confirm(ctx, await upload(ctx, payoutFile(3)));
  const restore = await backUp();
  for (const id of [payout, refund, await merchant.payout("3")]) await send(id);
  await sendBatch(merchant, batch);

  await restore();
  await sandbox.control("faults", { serverErrors: 0.1, dropReplies: 0.1, seed: 8 });
  const worker = await startWorker(process.env.DATABASE_URL);
  try {
    await expect.poll(() => listHolds(ctx), { timeout: 180_000 }).toEqual([]);
    await finishes(ctx, batch);
    const ours = await db().select().from(payouts).where(eq(payouts.organizationId, ctx.organizationId));
    for (const id of [refund, unsent, ...ours.map(({ id }) => id)]) await reaches(id, { status: "succeeded" });
    const theirs = await merchant.movements("payout");
    expect(ours.map(({ nonce }) => nonce).sort()).toEqual(theirs.map(({ nonce }) => nonce).sort());
  } finally {
    await worker.stop();
  }
  expect((await quantities(merchant)).sort()).toEqual(["1.00", "10.00", "10.00", "10.00", "2.00", "3.00"]);
  expect(await quantities(merchant, "refund")).toEqual(["60.00"]);
  expect(await balancesAt(db(), ctx)).toMatchObject({ sales: -100_00, refunds: 60_00, payouts: 36_00, float: -96_00 });
});

test("nothing is sent or accepted until the catch-up has finished, and a failure shows", async () => {
  const merchant = await newMerchant({ webhooks: false });
  const { ctx, connection } = merchant;
  const api = await newApi(ctx);
  const unsent = await merchant.payout("10");
  const batch = await confirm(ctx, await upload(ctx, payoutFile(1)));
  await (await backUp())();

  const allow = intercept("ListDisbursements", () => refusal("FORBIDDEN", "Not for this client."));
  await expect(catchUp(connection.id)).rejects.toThrow("did not list payouts");
  await send(unsent);
  await sendBatch(merchant, batch);
  expect([await quantities(merchant), await madeBy(merchant, batch)]).toEqual([[], []]);
  expect(await listHolds(merchant.as("viewer"))).toMatchObject([
    { connectionName: "Sandbox", step: "history", error: expect.stringContaining("did not list payouts") },
  ]);
  expect(await attentionOf(connection.id)).toContain("held");
  await expect(cancelPayout(ctx, unsent)).rejects.toThrow("may already have");
  const ask = () => api.post("/payouts", { amount: rand("20"), reference: "PO-2", beneficiary: ACCOUNT }, { key: "k" });
  const refused = await ask();
  expect([refused.status, refused.headers.get("retry-after")]).toEqual([503, "30"]);

  const stranger = await newMerchant({ webhooks: false });
  await send(await stranger.payout("5"));
  expect([await quantities(stranger), await listHolds(stranger.ctx)]).toEqual([["5.00"], []]);

  allow();
  await catchUp(connection.id);
  await send(unsent);
  await send((await ask()).body.id);
  expect([await quantities(merchant), await listHolds(ctx)]).toEqual([["10.00", "20.00"], []]);
  expect(await attentionOf(connection.id)).toEqual(["restored"]);
});

test("what was approved, paid or refunded since is taken as done, under the id that it had", async () => {
  const merchant = await newMerchant({ webhooks: false });
  const { ctx } = merchant;
  const api = await newApi(ctx);
  await savePolicy(ctx, { payout: "50" });
  const [payment, link] = [await merchant.paid("100"), await merchant.link()];
  await send(link);
  const [approved, twice, waiting] = [
    await merchant.payout("51"),
    await merchant.payout("52"),
    await merchant.payout("53"),
  ];
  const restore = await backUp();
  for (const id of [approved, twice]) {
    await approve(merchant, id);
    await send(id);
  }
  await payAtBank(link);
  const refund = await merchant.refund(payment, "70");
  const ask = (quantity) =>
    api.post("/payouts", { amount: rand(quantity), reference: "PO-2", beneficiary: ACCOUNT }, { key: "order-7" });
  const lost = (await ask("20")).body.id;
  for (const id of [refund, lost]) await send(id);

  await restore();
  // An approver who does not wait for the catch-up.
  await approve(merchant, twice);
  await catchUp(merchant.connection.id);

  expect(await approve(merchant, approved)).toMatchObject({ decided: 0 });
  expect(await latestApproval(db(), ctx, waiting)).toMatchObject({
    state: "waiting",
    warnings: expect.arrayContaining([expect.stringContaining("restored from a backup")]),
  });
  expect(await row(link)).toMatchObject({ status: "succeeded" });
  expect(await row(refund)).toMatchObject({ paymentId: payment, amount: 7000 });
  await expect(merchant.refund(payment, "70")).rejects.toMatchObject({ code: "invalid" });
  expect((await ask("21")).body.errors).toMatchObject([{ code: "IDEMPOTENCY_KEY_REUSED" }]);
  expect(await ask("20")).toMatchObject({ status: 201, body: { id: lost } });
  for (const id of [approved, twice, lost, refund]) await send(id);
  expect(await quantities(merchant)).toEqual(["51.00", "52.00", "20.00"]);
  expect(await quantities(merchant, "refund")).toEqual(["70.00"]);
});

test("credit that was paid out since is not there to be paid again, even if its bank line was lost too", async () => {
  const merchant = await newMerchant({ webhooks: false });
  const { ctx } = merchant;
  const { id: customerId } = await createCustomer(ctx, { ...key(), name: "Acme", reference: "AC-001" });
  async function eft(amount) {
    const file = new Blob([`Date,Description,Amount\n${dayOf(new Date(), ctx.timeZone)},AC-001,${amount}.00\n`]);
    await importStatement(ctx, { ...key(), account: "Cheque", name: "a.csv", file });
    return (await listCredit(ctx, customerId)).at(-1).id;
  }
  const credits = async () => (await listCredit(ctx, customerId)).map(({ amount }) => amount);
  const kept = await eft("100");
  const restore = await backUp();
  const lost = await eft("70");
  for (const [amount, creditOf] of [["60", kept], ["30", kept], ["50", lost], ["10"]])
    await send(await merchant.payout(amount, { creditOf }));

  await restore();
  await catchUp(merchant.connection.id);
  expect(await credits()).toEqual([10_00]);
  await expect(merchant.payout("60", { creditOf: kept })).rejects.toThrow("of this credit is left");
  const { id } = (await listPayouts(ctx, {})).rows.find(({ amount }) => amount === 50_00);
  expect(await attentionOf(id)).toEqual(["restored"]);

  await eft("70");
  expect([await credits(), await attentionOf(id), await accountFaults()]).toEqual([[10_00, 20_00], [], []]);
  await send(await merchant.payout("9", { creditOf: kept }));
  expect(await quantities(merchant)).toEqual(["60.00", "30.00", "50.00", "10.00", "9.00"]);
});

test("a payout that was cancelled and made anew since is not sent", async () => {
  const merchant = await newMerchant({ webhooks: false });
  const first = await merchant.payout("10");
  const restore = await backUp();
  await cancelPayout(merchant.ctx, first);
  await send(await merchant.payout("10", { reference: "PO-1 again" }));

  await restore();
  await catchUp(merchant.connection.id);
  await send(first);
  expect([(await row(first)).status, await attentionOf(first)]).toEqual(["cancelled", ["conflict"]]);
  expect(await quantities(merchant)).toEqual(["10.00"]);
});

test("a batch that was approved and partly sent since pays only the rest, and only when a person says so", async () => {
  const merchant = await newMerchant({ webhooks: false });
  const { ctx } = merchant;
  await savePolicy(ctx, { payout: "100" });
  const batch = await confirm(ctx, await upload(ctx, payoutFile(BATCH_WINDOW + 2)));
  const restore = await backUp();
  await approve(merchant, batch);
  await sendBatch(merchant, batch);
  const made = await madeBy(merchant, batch);

  await restore();
  await catchUp(merchant.connection.id);
  expect(await approve(merchant, batch)).toMatchObject({ decided: 0 });
  await sendBatch(merchant, batch);
  expect([await madeBy(merchant, batch), await attentionOf(batch)]).toEqual([made, ["failed"]]);
  expect(await quantities(merchant)).toHaveLength(BATCH_WINDOW);

  await sendBatch(merchant, await confirm(ctx, (await retryBatch(ctx, { ...key(), id: batch })).id));
  const references = (await merchant.movements("payout")).map(({ reference }) => reference);
  expect([references.length, new Set(references).size]).toEqual([BATCH_WINDOW + 2, BATCH_WINDOW + 2]);
});

test("a retry of a batch that was lost is not made again, and a lost batch's file is warned of", async () => {
  const merchant = await newMerchant({ webhooks: false });
  const { ctx } = merchant;
  const batch = await confirm(ctx, await upload(ctx, [HEADINGS, payoutLine(1, "400.00")]));
  await sendBatch(merchant, batch);
  const [failed] = await madeBy(merchant, batch);
  await expect.poll(() => pollStatus(failed).then(() => row(failed))).toMatchObject({ status: "failed" });
  const retry = async () => {
    const id = await confirm(ctx, (await retryBatch(ctx, { ...key(), id: batch })).id);
    await sendBatch(merchant, id);
    return madeBy(merchant, id);
  };
  const restore = await backUp();
  const retried = await retry();
  await sendBatch(merchant, await confirm(ctx, await upload(ctx, [HEADINGS, payoutLine(2)])));

  await restore();
  await catchUp(merchant.connection.id);
  expect(await retry()).toEqual(retried);
  expect(await quantities(merchant)).toEqual(["400.00", "400.00", "10.00"]);
  expect(await rowsOf(ctx, await upload(ctx, [HEADINGS, payoutLine(2)]))).toMatchObject([
    { warnings: expect.arrayContaining([expect.stringContaining("may be a duplicate")]) },
  ]);
});

test("the hold can be started with no backup file, and lifted by the operator, who leaves a warning", async () => {
  const merchant = await newMerchant({ webhooks: false });
  const { ctx, connection } = merchant;
  const unsent = await merchant.payout("10");
  const { since } = await holdAfterRestore();
  expect(since.getTime()).toBeGreaterThanOrEqual((await row(unsent)).createdAt.getTime());
  await send(unsent);
  expect(await quantities(merchant)).toEqual([]);

  // A second restore in the middle of a catch-up must not shorten the gap.
  await holdAfterRestore(new Date(since.getTime() + 1));
  expect(await listHolds(ctx)).toMatchObject([{ since }]);

  await liftHold(connection.id);
  await expect(liftHold(connection.id)).rejects.toThrow("is on hold");
  await send(unsent);
  expect(await quantities(merchant)).toEqual(["10.00"]);
  const items = await db().select().from(attentionItems).where(eq(attentionItems.subjectId, connection.id));
  expect(items.find(({ kind }) => kind === "restored").advice).toContain("lifted before");
});
