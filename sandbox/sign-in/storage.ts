import type { Adapter, AdapterPayload } from "oidc-provider";
import { SECOND } from "../clock";
import { collection } from "../journal";

const records = collection<{ id: string; payload: AdapterPayload; expires: number }>("sign-in");

for (const record of records.all()) if (record.expires < Date.now()) records.delete(record.id);

/** Keeps one of oidc-provider's models in the sandbox's books. It checks expiry itself, by the real clock. */
export function storageFor(model: string): Adapter {
  const key = (id: string) => `${model}:${id}`;
  const where = (test: (payload: AdapterPayload) => boolean) =>
    records.all().filter((record) => record.id.startsWith(key("")) && test(record.payload));

  return {
    async upsert(id, payload, expiresIn) {
      records.put({ id: key(id), payload, expires: Date.now() + (expiresIn ?? 0) * SECOND });
    },
    find: async (id) => records.get(key(id))?.payload,
    findByUid: async (uid) => where((payload) => payload.uid === uid)[0]?.payload,
    findByUserCode: async (code) => where((payload) => payload.userCode === code)[0]?.payload,
    async consume(id) {
      const record = records.get(key(id));
      if (record) records.update(record, { payload: { ...record.payload, consumed: Math.floor(Date.now() / SECOND) } });
    },
    destroy: async (id) => records.delete(key(id)),
    async revokeByGrantId(grantId) {
      for (const record of where((payload) => payload.grantId === grantId)) records.delete(record.id);
    },
  };
}
