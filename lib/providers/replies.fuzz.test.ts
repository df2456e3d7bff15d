import { expect, onTestFinished, test, vi } from "vitest";
import { pollSubscription } from "@/lib/billing/subscriptions/poll";
import { refreshFloat } from "@/lib/engine/float/refresh";
import { pollStatus } from "@/lib/engine/status/poll";
import { clientFor } from "@/lib/parties/stitch/connection";
import { changeJson, jsonChanges } from "@/test/fuzz/awkward";
import { tryAll } from "@/test/fuzz/runs";
import { answerConsent, pendingMandate, pollMandate } from "@/test/mandates";
import { newMerchant, send } from "@/test/merchant";
import { newSoftyMerchant } from "@/test/softycomp";
import { sandbox, withStack } from "@/test/stack";
import { newSubscriber } from "@/test/subscriptions";
import { caught } from "./errors";
import { listHistory } from "./stitch/history";
import { settledTransactions } from "./stitch/settled-transactions";
import { settledPayments } from "./stitch/settlements";

withStack({ worker: false });

/** Each sets something up, and returns the job that asks the provider about it. */
const JOBS = {
  async payment() {
    const id = await (await newMerchant({ webhooks: false })).paid();
    return () => pollStatus(id);
  },
  async payout() {
    const id = await (await newMerchant({ webhooks: false })).payout("401");
    await send(id);
    return () => pollStatus(id);
  },
  async float() {
    const { connection } = await newMerchant({ webhooks: false });
    return () => refreshFloat(connection.id);
  },
  async "page of history"() {
    const merchant = await newMerchant({ webhooks: false });
    await send(await merchant.payout("10"));
    return () => listHistory(clientFor(merchant.connection), "payout", { after: null, since: null });
  },
  async settlement() {
    const merchant = await newMerchant({ webhooks: false });
    await merchant.paid();
    await sandbox.control("clock", { advanceSeconds: 10 });
    await sandbox.control("settle", { clientId: merchant.client.id });
    const client = clientFor(merchant.connection);
    return async () => {
      const { entries } = await listHistory(client, "settlement", { after: null, since: null });
      for (const { providerId } of entries) {
        await settledPayments(client, providerId, "link").next();
        await settledTransactions(client, providerId);
      }
    };
  },
  async mandate() {
    const id = await pendingMandate(await newMerchant({ webhooks: false }), "debicheck");
    await answerConsent(id);
    return () => pollMandate(id);
  },
  async subscription() {
    const id = await (await newSubscriber({ webhooks: false })).active();
    return () => pollSubscription(id);
  },
  async "Softy Comp"() {
    const merchant = await newSoftyMerchant();
    await send(await merchant.order());
    return merchant.sync;
  },
};

test.each(Object.keys(JOBS))("a damaged answer about a %s is taken, or is the provider's fault", async (name) => {
  const job = await JOBS[name]();
  const through = fetch;
  let damage: (json: unknown) => unknown;
  const spy = vi.spyOn(globalThis, "fetch").mockImplementation(async (url, init) => {
    const answer = await through(url, init);
    return /token/i.test(String(url)) || !answer.ok ? answer : Response.json(damage(await answer.json()));
  });
  onTestFinished(() => spy.mockRestore());

  let damaged = 0;
  await tryAll(jsonChanges, 40, async (changes, note) => {
    damage = (json) => {
      const changed = changeJson(json, changes);
      damaged++;
      note(changes, changed);
      return changed;
    };
    await caught(job());
  });
  expect(damaged).toBeGreaterThan(5);
});
