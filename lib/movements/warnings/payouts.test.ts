import { expect, test } from "vitest";
import { db } from "@/db/client";
import { DAY, setClock } from "@/lib/base/clock";
import { createBeneficiary } from "@/lib/parties/beneficiaries/create";
import { updateBeneficiary } from "@/lib/parties/beneficiaries/update";
import { askVerification } from "@/lib/parties/verifications/ask";
import { createVerification } from "@/lib/parties/verifications/create";
import { force } from "@/test/books";
import { intercept, refusal } from "@/test/intercept";
import { ACCOUNT, key, newMerchant } from "@/test/merchant";
import { withStack } from "@/test/stack";
import { payoutWarnings } from "./payouts";

withStack({ worker: false });

const FRESH = { bank: ACCOUNT.bank, accountNumber: ACCOUNT.accountNumber, amount: 1, reference: "NEW" };
/** The same bank and last four digits. */
const LOOKALIKE = "4009994560";

const later = (days) => setClock(() => new Date(Date.now() + days * DAY));
const setStatus = (id, status) => force(id, { status });

async function newPayer() {
  const merchant = await newMerchant({ webhooks: false });
  const warn = async (changes = {}) =>
    (await payoutWarnings(db(), merchant.ctx, [{ ...FRESH, ...changes }]))[0].join("\n");
  return { ...merchant, warn };
}

test("the same amount is a likely duplicate for 7 days, and the same reference for 60", async () => {
  const { payout, warn } = await newPayer();
  await payout("100");
  later(6.5);
  expect(await warn({ amount: 10000 })).toMatch(
    /duplicate: a payout of R\s100.00 with the reference PO-1 .* 6 days ago/,
  );
  later(7.5);
  expect(await warn({ amount: 10000 })).toBe("");
  later(59.5);
  expect(await warn({ reference: "po-1" })).toContain("duplicate");
  later(60.5);
  expect(await warn({ reference: "PO-1" })).toBe("");
});

test("another account's, another organization's, its own and an unpaid payout are no duplicates", async () => {
  const { payout, warn } = await newPayer();
  const id = await payout("100");
  const same = { amount: 10000, reference: "PO-1" };
  expect(await warn({ ...same, accountNumber: LOOKALIKE })).toBe("");
  expect(await warn({ ...same, id })).toBe("");
  expect(await (await newPayer()).warn(same)).toBe("");
  for (const status of ["failed", "cancelled"]) {
    await setStatus(await payout("7", { reference: status }), status);
    expect(await warn({ amount: 700, reference: status })).toBe("");
  }
});

test("changed details are pointed out for 14 days, and a changed name is not", async () => {
  const { ctx, warn } = await newPayer();
  const { id } = await createBeneficiary(ctx, { ...key(), ...ACCOUNT });
  await updateBeneficiary(ctx, { id, ...ACCOUNT, name: "Test Renamed" });
  expect(await warn()).toBe("");
  await updateBeneficiary(ctx, { id, ...ACCOUNT, accountNumber: LOOKALIKE });
  later(13.5);
  expect(await warn({ accountNumber: LOOKALIKE })).toContain("changed to this account 13 days ago");
  expect(await warn()).toBe("");
  later(14.5);
  expect(await warn({ accountNumber: LOOKALIKE })).toBe("");
});

test("a name that was last paid at another account is pointed out", async () => {
  const { payout, warn } = await newPayer();
  await setStatus(await payout("100"), "succeeded");
  expect(await warn({ name: ACCOUNT.name })).toBe("");
  expect(await warn({ name: "TEST SUPPLIER", accountNumber: LOOKALIKE })).toContain(
    "last paid at another account, Absa",
  );
});

test.each([
  ["9001", "do not match"],
  ["9002", "closed"],
  ["9003", "takes no payments"],
])("the bank's verdict on an account ending in %s stands until it gives another", async (ending, words) => {
  const { ctx, warn } = await newPayer();
  const accountNumber = `400123${ending}`;
  const beneficiaryId = (await createBeneficiary(ctx, { ...key(), ...ACCOUNT, accountNumber })).id;
  const holder = { kind: "business", number: "2015/123456/07" };
  const verify = async () => askVerification((await createVerification(ctx, { ...key(), beneficiaryId, holder })).id);
  await verify();
  const stop = intercept("VerifyBankAccount", () => refusal("BAD_USER_INPUT"));
  await verify();
  stop();
  expect(await warn({ accountNumber })).toContain(words);
  expect(await warn({ accountNumber: `400999${ending}` })).toBe("");

  const verifyBankAccountDetails = { accountVerificationResult: "verified", detailedAccountVerificationResults: {} };
  intercept("VerifyBankAccount", () => ({ data: { client: { verifyBankAccountDetails } } }));
  await verify();
  expect(await warn({ accountNumber })).toBe("");
});

test("100,000 payouts are each answered in their place", async () => {
  const { ctx, payout } = await newPayer();
  await payout("777");
  const list = Array.from({ length: 100_000 }, (_, amount) => ({
    ...FRESH,
    amount,
    reference: `R${amount}`,
    name: `N${amount}`,
  }));
  const warnings = await payoutWarnings(db(), ctx, list);
  expect(warnings).toHaveLength(100_000);
  expect(warnings.flatMap((sentences, index) => (sentences.length ? [index] : []))).toEqual([77_700]);
});
