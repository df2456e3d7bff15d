import { expect, test } from "vitest";
import { getFloats } from "@/lib/engine/float/get";
import { checkStatus } from "@/lib/engine/status/poll";
import { openAccount } from "@/lib/parties/beneficiaries/account";
import { createBeneficiary } from "@/lib/parties/beneficiaries/create";
import { listBeneficiaries } from "@/lib/parties/beneficiaries/list";
import { removeBeneficiary } from "@/lib/parties/beneficiaries/remove";
import { updateBeneficiary } from "@/lib/parties/beneficiaries/update";
import { dismissAttention } from "@/lib/platform/attention/dismiss";
import { listAttention } from "@/lib/platform/attention/list";
import { ACCOUNT, attentionOf, eventsOf, key, newMerchant, reaches, row } from "@/test/merchant";
import { sandbox, withStack } from "@/test/stack";
import { cancelPayout } from "./cancel";
import { createPayout } from "./create";
import { listPayouts } from "./list";
import { reviewPayout } from "./review";

withStack({ worker: true });

test("the guide's simulation amounts end as it says", async () => {
  const merchant = await newMerchant();
  const ids = await Promise.all(["400", "401", "402", "404", "405"].map((amount) => merchant.payout(amount)));
  await reaches(ids[0], { status: "failed", statusReason: "bank_processing_error" });
  await reaches(ids[1], { status: "failed", statusReason: "inactive_account" });
  await reaches(ids[2], { status: "failed", statusReason: "invalid_account" });
  await reaches(ids[3], { status: "succeeded" });
  await reaches(ids[4], { status: "succeeded" });
  expect(await eventsOf(ids[3])).toContain("payout.paused");
  await expect.poll(async () => (await getFloats(merchant.ctx))[0].balance).toBe((250_000 - 404 - 405) * 100);
});

test("a paused payout holds up those behind it, until it is cancelled", async () => {
  const merchant = await newMerchant({ client: { float: "1000" } });
  const large = await merchant.payout("5000");
  await reaches(large, { status: "paused" });
  const small = await merchant.payout("50");
  await reaches(small, { status: "paused" });

  const [float] = await getFloats(merchant.ctx);
  expect(float.paused).toMatchObject({ count: 2, total: 505000, oldest: [{ id: large }, { id: small }] });
  const review = await reviewPayout(merchant.ctx, { ...key(), amount: "1", reference: "x", beneficiary: ACCOUNT });
  expect(review.pause).toBe("behind_others");

  await Promise.all([cancelPayout(merchant.ctx, large), cancelPayout(merchant.ctx, large)]);
  await reaches(large, { status: "cancelled" });
  await reaches(small, { status: "succeeded" });
  expect((await eventsOf(large)).filter((type) => type.includes("cancel"))).toEqual([
    "payout.cancel_requested",
    "payout.cancelled",
  ]);
  expect((await listAttention(merchant.ctx, {})).rows).toEqual([]);
  await expect(cancelPayout(merchant.ctx, small)).rejects.toThrow("only one that is paused");
});

test("a cancellation that loses the race leaves the payout as the provider has it", async () => {
  const merchant = await newMerchant({ client: { float: "0" } });
  const id = await merchant.payout("50");
  await reaches(id, { status: "paused" });
  await sandbox.control("faults", { dropWebhooks: 1, dropReplies: 1 });
  await merchant.setFloat("100");
  await cancelPayout(merchant.ctx, id);
  await sandbox.control("faults", { dropWebhooks: 1 });

  await expect.poll(() => eventsOf(id)).toContain("payout.cancel_refused");
  await reaches(id, { status: "succeeded" });
});

test.each([true, false])("a completed payout turns into reversed (webhooks: %s)", async (webhooks) => {
  const merchant = await newMerchant({ webhooks });
  const id = await merchant.payout("50");
  await reaches(id, { status: "succeeded" });
  await sandbox.control("reverse", { nonce: (await row(id)).nonce });
  await reaches(id, { status: "reversed", statusReason: "invalid_account", statusDetail: "The account is closed." });

  const [item] = (await listAttention(merchant.ctx, {})).rows;
  expect(item).toMatchObject({ subjectId: id, kind: "reversed" });
  await dismissAttention(merchant.ctx, item.id);
  expect(await attentionOf(id)).toEqual([]);
});

test("a payout that stays paused for seven days fails", async () => {
  const merchant = await newMerchant({ client: { float: "0" } });
  const id = await merchant.payout("50");
  await reaches(id, { status: "paused" });
  await expect(dismissAttention(merchant.ctx, (await listAttention(merchant.ctx, {})).rows[0].id)).rejects.toThrow(
    "closes by itself",
  );
  await sandbox.control("clock", { advanceSeconds: 7 * 86_400 });
  await reaches(id, { status: "failed", statusReason: "insufficient_funds" });
});

test("an account is saved once, can be paid by its id, and not after it is removed", async () => {
  const merchant = await newMerchant();
  await Promise.all([merchant.payout("1", { save: true }), merchant.payout("2", { save: true })]);
  const { rows } = await listBeneficiaries(merchant.ctx, {});
  expect(rows).toMatchObject([{ name: ACCOUNT.name, last4: "4560" }]);
  await expect(
    createBeneficiary(merchant.ctx, { ...key(), ...ACCOUNT, accountNumber: "400 123-4560" }),
  ).rejects.toThrow("already saved");

  const saved = { beneficiary: undefined, beneficiaryId: rows[0].id };
  await reaches(await merchant.payout("3", { ...saved, clearing: "instant" }), { status: "succeeded", last4: "4560" });
  await removeBeneficiary(merchant.ctx, rows[0].id);
  await expect(merchant.payout("4", saved)).rejects.toMatchObject({ code: "not_found" });
});

test("bad details are refused at their fields", async () => {
  const merchant = await newMerchant();
  const fieldsOf = (input) => merchant.payout("10", input).catch((error) => Object.keys(error.fields));
  expect(
    await fieldsOf({
      reference: "x".repeat(21),
      beneficiary: { name: "x".repeat(21), bank: "mars", accountNumber: "6.2E+10" },
    }),
  ).toEqual(["reference", "beneficiary.name", "beneficiary.bank", "beneficiary.accountNumber"]);
  expect(await fieldsOf({ clearing: "instant", beneficiary: { ...ACCOUNT, bank: "grindrod_bank" } })).toEqual([
    "clearing",
  ]);
  expect(await fieldsOf({ beneficiary: undefined })).toEqual(["beneficiaryId"]);
});

test("a status that Stitch refuses to tell needs attention until it does", async () => {
  const merchant = await newMerchant({ webhooks: false, client: { float: "0" } });
  const id = await merchant.payout("50");
  await reaches(id, { status: "paused" });
  await sandbox.control("clients", { ...merchant.client, scopes: ["client_refund"] });
  await sandbox.control("clock", { advanceSeconds: 3600 });
  await expect(checkStatus(merchant.ctx, id)).rejects.toThrow("could not be asked");
  expect(await attentionOf(id)).toContain("no_status");

  await sandbox.control("clients", merchant.client);
  await checkStatus(merchant.ctx, id);
  expect(await attentionOf(id)).toEqual(["paused"]);
});

test("a beneficiary's details that change between the review and the confirmation stop the payout", async () => {
  const { ctx } = await newMerchant();
  const { id } = await createBeneficiary(ctx, { ...key(), ...ACCOUNT });
  const order = { ...key(), beneficiaryId: id, amount: "10", reference: "PO-1" };
  const { accountSeen } = await reviewPayout(ctx, order);
  await updateBeneficiary(ctx, { ...key(), id, ...ACCOUNT, accountNumber: "4009994560" });
  await expect(createPayout(ctx, { ...order, accountSeen })).rejects.toMatchObject({ code: "changed" });
  await createPayout(ctx, { ...order, accountSeen: (await reviewPayout(ctx, order)).accountSeen });
  expect((await listPayouts(ctx, {})).rows.map(openAccount)).toMatchObject([{ accountNumber: "4009994560" }]);
});
