import { z } from "zod";
import { validate } from "../http";
import { Refusal } from "../stitch/refusal";
import { amend, nextNumber, type Profile, profiles, softyClients, softyCollections, softyTokens } from "./books";
import { ownRecord, storeClient, storeCollection } from "./records";

const profileInput = z.strictObject({ apiKey: z.string(), apiSecret: z.string(), ownCodes: z.boolean() }).partial();

const recordInput = z.strictObject({
  apiKey: z.string(),
  kind: z.enum(["client", "collection"]),
  id: z.coerce.string().optional(),
  fields: z.record(z.string(), z.unknown()).default({}),
  remove: z.boolean().optional(),
});

const byKey = (key: string | undefined): Profile | undefined => profiles.all().find(({ apiKey }) => apiKey === key);

export const SOFTY_COMMANDS = {
  /** Makes a profile, or changes the one with that key, and shows what it holds. A new secret ends its tokens. */
  async softycomp(raw: unknown): Promise<object> {
    const input = validate(profileInput, raw);
    const fresh = () => ({
      id: String(nextNumber()),
      apiKey: crypto.randomUUID(),
      apiSecret: crypto.randomUUID(),
      ownCodes: false,
    });
    const profile = profiles.put({ ...(byKey(input.apiKey) ?? fresh()), ...input });
    const own = <Row extends { profileId: string }>(rows: Row[]) =>
      rows.filter(({ profileId }) => profileId === profile.id);
    if (input.apiSecret) for (const { id } of own(softyTokens.all())) softyTokens.delete(id);
    return {
      ...profile,
      tokens: own(softyTokens.all()).length,
      clients: own(softyClients.all()).map(({ fields }) => fields),
      collections: own(softyCollections.all()).map(({ fields }) => fields),
    };
  },

  /** Adds, changes or removes a client or a collection, as someone would in Softy Comp's own system. */
  async "softycomp-record"(raw: unknown): Promise<object> {
    const { apiKey, kind, id, fields, remove } = validate(recordInput, raw);
    const profile = byKey(apiKey);
    if (!profile) throw new Refusal("NOT_FOUND", "No profile has that key.");
    if (id === undefined) return kind === "client" ? storeClient(profile, fields) : storeCollection(profile, fields);
    const book = kind === "client" ? softyClients : softyCollections;
    const held = ownRecord(book, profile, id);
    if (!held) throw new Refusal("NOT_FOUND", `No ${kind} has that id.`);
    if (remove) book.delete(id);
    else amend(kind, held, fields);
    return held.fields;
  },
};
