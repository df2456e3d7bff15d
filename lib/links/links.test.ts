import { eq } from "drizzle-orm";
import { expect, test } from "vitest";
import { db } from "@/db/client";
import { cards } from "@/db/schema/cards";
import { linkRequests } from "@/db/schema/linked-accounts";
import { mandates } from "@/db/schema/mandates";
import { payments } from "@/db/schema/payments";
import { subscriptions } from "@/db/schema/subscriptions";
import { returnToAgreement } from "@/lib/agreements/poll";
import { abandonChallenge, lookUpCardPayment, payByCard } from "@/lib/cards/checkout";
import {
  abandonVerification,
  getCardLink,
  lookUpVerification,
  offerCard,
  returnFromVerification,
} from "@/lib/cards/link";
import { saveCard } from "@/lib/cards/save";
import { openCardToken } from "@/lib/cards/token";
import { chooseAccount, linkForPayment } from "@/lib/charges/choose";
import { DAY, HOUR, setClock } from "@/lib/clock";
import { randomText } from "@/lib/ids";
import { startWorker } from "@/lib/jobs/worker";
import { leftoverKinds, sealBatch } from "@/lib/leftovers/seal";
import { startLink } from "@/lib/linking/start";
import { viewLink } from "@/lib/linking/view";
import { getConsentView } from "@/lib/mandates/consent";
import { MANDATES } from "@/lib/mandates/kind";
import { getCheckout, returnFromProvider } from "@/lib/payments/checkout";
import { getPayment } from "@/lib/payments/get";
import { viewSubscription } from "@/lib/subscriptions/view";
import { approve, cardMerchant, cardRow, encrypt, tryCard } from "@/test/cards";
import { dumpDatabase } from "@/test/dump";
import { newLinker } from "@/test/linking";
import { activeMandate, pendingMandate } from "@/test/mandates";
import { key, row, send } from "@/test/merchant";
import { withStack } from "@/test/stack";
import { newSubscriber } from "@/test/subscriptions";
import { LinkClosed } from "./lifetime";
import { linkTokenOf } from "./token";

withStack({ worker: false });

const read = async (table, id) => (await db().select().from(table).where(eq(table.id, id)))[0];
const later = (milliseconds) => setClock(() => new Date(Date.now() + milliseconds));

/** A link of each kind, finished or not, with the days after which it closes. */
async function everyLink() {
  const merchant = await cardMerchant();
  const [linker, subscriber] = [await newLinker({ webhooks: false }), await newSubscriber({ webhooks: false })];
  const paid = await merchant.link({ payBy: "card", expiry: "never" });
  await tryCard(paid);
  await approve(paid);
  const asked = await saveCard(merchant.ctx, { ...key(), customerId: merchant.customerId, usage: "merchant" });
  const done = await linker.send();
  await linker.follow(done.token);
  const made = {
    paid: [payments, paid, getCheckout, 30],
    unpaid: [payments, await merchant.link({ expiry: "1d" }), getCheckout, 31],
    saved: [cards, await merchant.saved(), getCardLink, 30],
    asked: [cards, asked.id, getCardLink, 37],
    linked: [linkRequests, done.id, viewLink, 30],
    unlinked: [linkRequests, (await linker.send()).id, viewLink, 37],
    granted: [mandates, await activeMandate(merchant, "capitec"), getConsentView, 30],
    ungranted: [mandates, await pendingMandate(merchant, "capitec"), getConsentView, 90],
    subscribed: [subscriptions, await subscriber.active(), viewSubscription, 30],
    unsubscribed: [
      subscriptions,
      await subscriber.pending(await subscriber.plan(), { expiresInDays: "7" }),
      viewSubscription,
      37,
    ],
  };
  const links = {};
  for (const [name, [table, id, view, days]] of Object.entries(made)) {
    const stored = await read(table, id);
    links[name] = { ...stored, table, days, view, token: linkTokenOf(stored) };
  }
  return { merchant, links };
}

let made = null;
const fixture = () => (made ??= everyLink());

test("a link shows how it ended for its stated time, and then nothing", async () => {
  const { merchant, links } = await fixture();
  for (const [name, { view, token, days }] of Object.entries(links)) {
    later(days * DAY - HOUR);
    expect(await view(token), name).toHaveProperty("merchant");
    later(days * DAY + HOUR);
    await expect(view(token), name).rejects.toBeInstanceOf(LinkClosed);
  }

  later(0);
  const open = await merchant.link({ expiry: "never" });
  later(400 * DAY);
  expect(await getCheckout(linkTokenOf(await row(open)))).toHaveProperty("merchant");
});

test("a closed link does nothing, and no return leads to it", async () => {
  const { paid, saved, asked, unlinked, granted } = (await fixture()).links;
  const card = await encrypt();
  const returns = () =>
    Promise.all([
      returnFromProvider(paid.providerId),
      returnFromVerification(saved.providerId),
      returnToAgreement(MANDATES, granted.providerId),
    ]);
  expect(await returns()).toEqual([{ token: paid.token }, { token: saved.token }, granted.token]);

  later(38 * DAY);
  expect(await returns()).toEqual([null, null, null]);
  for (const act of [
    () => payByCard(paid.token, { card }),
    () => lookUpCardPayment(paid.token),
    () => abandonChallenge(paid.token),
    () => chooseAccount(paid.token, "acc_1"),
    () => linkForPayment(paid.token, undefined),
    () => offerCard(asked.token, { card }),
    () => lookUpVerification(asked.token),
    () => abandonVerification(asked.token),
    () => startLink(unlinked.token, randomText(32)),
  ])
    await expect(act(), String(act)).rejects.toBeInstanceOf(LinkClosed);
});

test("no token is stored in clear, and a hash does not open its link", async () => {
  const { links } = await fixture();
  const dump = await dumpDatabase(process.env.DATABASE_URL);
  expect(dump).toContain(links.paid.linkHash);
  for (const { token, linkHash, view } of Object.values(links)) {
    expect(dump.includes(token)).toBe(false);
    await expect(view(linkHash)).rejects.toMatchObject({ code: "not_found" });
  }
  expect(dump.includes(openCardToken(await cardRow(links.saved.id)))).toBe(false);
});

test("tokens that an earlier release stored in clear work before, while and after a worker seals them", async () => {
  const { merchant, links } = await fixture();
  const cardToken = openCardToken(await cardRow(links.saved.id));
  await db().update(cards).set({ token: cardToken, sealedToken: null }).where(eq(cards.id, links.saved.id));
  for (const { table, id, token } of Object.values(links))
    await db().update(table).set({ linkToken: token, linkHash: null, sealedLinkToken: null }).where(eq(table.id, id));

  async function allWork() {
    for (const { table, id, token, view } of Object.values(links)) {
      expect(await view(token)).toHaveProperty("merchant");
      expect(linkTokenOf(await read(table, id))).toBe(token);
    }
    expect((await getPayment(merchant.ctx, links.paid.id)).url).toBe(
      `${process.env.PAYDESK_URL}/pay/${links.paid.token}`,
    );
    const charge = await merchant.charge({ cardId: links.saved.id });
    await send(charge);
    expect(await row(charge)).toMatchObject({ status: "succeeded" });
  }
  await allWork();
  expect(await sealBatch("payments", 1)).toBe(1);
  expect(await leftoverKinds()).toHaveLength(6);
  await allWork();

  const worker = await startWorker(process.env.DATABASE_URL);
  try {
    await expect.poll(leftoverKinds).toEqual([]);
  } finally {
    await worker.stop();
  }
  await allWork();
  const dump = await dumpDatabase(process.env.DATABASE_URL);
  expect(
    [cardToken, ...Object.values(links).map(({ token }) => token)].filter((token) => dump.includes(token)),
  ).toEqual([]);
});
