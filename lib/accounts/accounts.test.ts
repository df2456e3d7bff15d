import { eq } from "drizzle-orm";
import { expect, test } from "vitest";
import { db } from "@/db/client";
import { grants } from "@/db/schema/grants";
import { ROLES } from "@/lib/access/types";
import { openAccount } from "@/lib/beneficiaries/account";
import { createCharge } from "@/lib/charges/create";
import { giveUpCharge } from "@/lib/charges/give-up";
import { reviewCharge } from "@/lib/charges/review";
import { DAY } from "@/lib/clock";
import { rotateCredentials } from "@/lib/connections/rotate";
import { cancelLink } from "@/lib/linking/cancel";
import { createLink } from "@/lib/linking/create";
import { getLink } from "@/lib/linking/get";
import { listLinks } from "@/lib/linking/list";
import { getPayment } from "@/lib/payments/get";
import { createPayout } from "@/lib/payouts/create";
import { newLinker } from "@/test/linking";
import { attentionOf, key, row, send } from "@/test/merchant";
import { withStack } from "@/test/stack";
import { approveAccount } from "./approve";
import { fetchStatement } from "./fetch-statement";
import { getAccount } from "./get";
import { unlinkAccount } from "./unlink";

withStack({ worker: false });

const statementOf = async (merchant, id) => {
  await fetchStatement(merchant.ctx, id);
  return (await getAccount(merchant.ctx, id)).statement;
};

test("another holder's account moves no money until a person approves it", async () => {
  const merchant = await newLinker();
  const id = await merchant.linkAccount({ holder: "Somebody Else" });
  expect(await attentionOf(id)).toEqual(["review"]);
  const held = { message: expect.stringContaining("held for review") };
  await expect(merchant.charge(id)).rejects.toMatchObject(held);
  await expect(merchant.payout("10", { accountId: id, beneficiary: undefined })).rejects.toMatchObject(held);
  await expect(fetchStatement(merchant.ctx, id)).rejects.toMatchObject(held);

  await approveAccount(merchant.ctx, id);
  expect(await attentionOf(id)).toEqual([]);
  await send(await merchant.charge(id));
  expect(await merchant.movements("payment")).toHaveLength(1);

  // The approval is of that holder, and outlives a renewal.
  await merchant.linkAccount({ holder: "Somebody Else" }, { accountId: id });
  expect(await merchant.accounts()).toMatchObject([{ id, status: "active" }]);
});

test("balances and transactions come on request, and a part that is withheld or down says so", async () => {
  const merchant = await newLinker();
  const whole = await statementOf(merchant, await merchant.linkAccount({ bank: "fnb" }));
  expect(whole).toMatchObject({ currentBalance: expect.any(Number), gaps: {} });
  expect(whole.transactions.length).toBeGreaterThan(10);

  const id = await merchant.linkAccount({ bank: "absa", withhold: "balances" });
  const part = await statementOf(merchant, id);
  expect(part).toMatchObject({ currentBalance: null, gaps: { balances: "The customer did not share this." } });
  expect(part.transactions.length).toBeGreaterThan(10);
  expect((await getAccount(merchant.as("viewer"), id)).statement).toBeNull();

  await merchant.bank({ unavailable: "bank_field_temporarily_unresponsive" });
  expect(await statementOf(merchant, id)).toMatchObject({
    transactions: null,
    gaps: { transactions: expect.stringContaining("did not give") },
  });
});

test("a payout goes to the account that the bank named", async () => {
  const merchant = await newLinker();
  const accountId = await merchant.linkAccount({ bank: "nedbank", accountNumber: "1009876540" });
  const id = await merchant.payout("75", { accountId, beneficiary: undefined });
  await send(id);
  expect(openAccount(await row(id))).toEqual({ name: "Test Payer", bank: "nedbank", accountNumber: "1009876540" });
  expect(await merchant.movements("payout")).toMatchObject([{ quantity: "75.00" }]);
});

test("unlinking destroys the tokens and the statement, and stops a charge that has not left", async () => {
  const merchant = await newLinker();
  const id = await merchant.linkAccount();
  await fetchStatement(merchant.ctx, id);
  const queued = await merchant.charge(id);
  await unlinkAccount(merchant.ctx, id);

  const account = await merchant.account(id);
  expect(account).toMatchObject({ status: "unlinked", sealedStatement: null });
  expect(await db().select().from(grants).where(eq(grants.id, account.grantId))).toMatchObject([
    { sealedAccessToken: null, sealedRefreshToken: null },
  ]);
  await send(queued);
  expect(await row(queued)).toMatchObject({ status: "failed", statusReason: "account_unlinked" });
  await expect(merchant.charge(id)).rejects.toMatchObject({ code: "conflict" });
  expect(await merchant.movements("payment")).toEqual([]);
});

test("only someone who may charge an account sees the link that does", async () => {
  const merchant = await newLinker();
  const id = await merchant.charge(await merchant.linkAccount(), { when: "customer" });
  const urls = await Promise.all(ROLES.map(async (role) => (await getPayment(merchant.as(role), id)).url));
  expect(ROLES.filter((_, index) => urls[index])).toEqual(["owner", "admin", "finance"]);
});

test("another organization finds nothing, and each role gets only its own use cases", async () => {
  const merchant = await newLinker();
  const [accountId, link] = [await merchant.linkAccount(), await merchant.send()];
  const money = { ...key(), accountId, amount: "1", reference: "x" };
  const FINANCE = ["owner", "admin", "finance"];
  const calls = [
    [getAccount, accountId, ROLES],
    [getLink, link.id, [...FINANCE, "support"]],
    [cancelLink, link.id, [...FINANCE, "support"]],
    [createLink, { ...key(), customerId: merchant.customerId }, [...FINANCE, "support"]],
    [approveAccount, accountId, FINANCE],
    [unlinkAccount, accountId, FINANCE],
    [fetchStatement, accountId, FINANCE],
    [reviewCharge, money, FINANCE],
    [createCharge, money, FINANCE],
    [createPayout, money, FINANCE],
    [giveUpCharge, await merchant.charge(accountId), FINANCE],
  ];
  const stranger = await newLinker();
  for (const [call, input, allowed] of calls) {
    const codes = await Promise.all(ROLES.map((role) => call(stranger.as(role), input).catch((error) => error.code)));
    expect(codes, call.name).toEqual(ROLES.map((role) => (allowed.includes(role) ? "not_found" : "forbidden")));
  }
  expect([await stranger.accounts(), (await listLinks(stranger.ctx, {})).rows]).toEqual([[], []]);
});

test("credentials that name a shorter refresh lifetime correct the links that exist", async () => {
  const merchant = await newLinker();
  const id = await merchant.linkAccount();
  const file = new Blob([
    JSON.stringify({
      id: merchant.client.id,
      secret: merchant.client.secret,
      slidingRefreshTokenLifetime: 30 * 86_400,
    }),
  ]);
  await rotateCredentials(merchant.ctx, { id: merchant.connection.id, source: "file", file });
  const { refreshedAt, expiresAt, keepAliveAt } = (await merchant.account(id)).grant;
  expect([expiresAt - refreshedAt, keepAliveAt - refreshedAt]).toEqual([30 * DAY, 27 * DAY]);
});
