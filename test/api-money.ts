import { eq } from "drizzle-orm";
import { expect } from "vitest";
import { db } from "@/db/client";
import { apiAnswers } from "@/db/schema/api-answers";
import { newApi } from "./api";
import { newMerchant } from "./merchant";

/** A merchant from any of the test helpers, with an API client. */
export async function withApi(made = newMerchant({ webhooks: false })) {
  const merchant = await made;
  return { ...merchant, api: await newApi(merchant.ctx) };
}

/** Clients of another organization, and of this one's other mode. */
export async function strangersTo({ ctx }) {
  return [(await withApi()).api, await newApi({ ...ctx, mode: "live" })];
}

/** A refusal in short: its status, code and field. */
export const refusalOf = ({ status, body }) => [status, body.errors?.[0].code, body.errors?.[0].field];

/** Sends one request twenty times at once, and returns the one answer that they all got. */
export async function crowd(api, path, body, status = 201) {
  const key = crypto.randomUUID();
  const answers = await Promise.all(Array.from({ length: 20 }, () => api.post(path, body, { key })));
  expect(answers.map((answer) => [answer.status, answer.body])).toEqual(Array(20).fill([status, answers[0].body]));
  return answers[0].body;
}

/** Leaves things as a process would that died after doing the work, and before storing its answer. */
export async function loseAnswers(api) {
  await db()
    .update(apiAnswers)
    .set({ sealedAnswer: null, heldUntil: new Date(0) })
    .where(eq(apiAnswers.clientId, api.client.id));
}
