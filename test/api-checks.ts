import { and, eq } from "drizzle-orm";
import { expect } from "vitest";
import { db } from "@/db/client";
import { apiAnswers } from "@/db/schema/api-answers";
import { newApi } from "./api";
import { newMerchant } from "./merchant";

export const problem = ({ status, body }) => [status, body.errors?.[0].code, body.errors?.[0].field];

export const listedIds = async (api, path) => (await api.get(path)).body.data.map(({ id }) => id);

/** As if the request with this key had died after its work, before its answer was stored. */
export async function loseAnswer(api, key) {
  await db()
    .update(apiAnswers)
    .set({ sealedAnswer: null, heldUntil: new Date(0) })
    .where(and(eq(apiAnswers.clientId, api.client.id), eq(apiAnswers.key, key)));
}

/** Another organization, and this one's other mode, have empty `lists` and get 404 from each of `calls`. */
export async function expectHidden(ctx, lists, calls) {
  for (const owner of [(await newMerchant({ webhooks: false })).ctx, { ...ctx, mode: "live" }]) {
    const api = await newApi(owner);
    for (const path of lists) expect([path, await listedIds(api, path)]).toEqual([path, []]);
    for (const [method, path, body] of calls)
      expect([path, (await api.call(method, path, body)).status]).toEqual([path, 404]);
  }
}
