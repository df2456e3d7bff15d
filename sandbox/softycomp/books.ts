import { iso, now } from "../clock";
import { collection } from "../journal";

export type WireRecord = Record<string, unknown>;

/** A merchant's profile. Its id is the company id in its tokens. */
export interface Profile {
  id: string;
  apiKey: string;
  apiSecret: string;
  /** It makes contract codes itself, and ignores those that it is given. */
  ownCodes: boolean;
}

/** A client or a collection, with its fields as the wire has them. */
export interface Held {
  id: string;
  profileId: string;
  fields: WireRecord;
  history: WireRecord[];
}

export const profiles = collection<Profile>("softyProfiles");
export const softyTokens = collection<{ id: string; profileId: string; expires: number }>("softyTokens");
export const softyClients = collection<Held>("softyClients");
export const softyCollections = collection<Held>("softyCollections");
export const signingRequests = collection<{ id: string; profileId: string; fields: WireRecord; signed: boolean }>(
  "softySigningRequests",
);

const counters = collection<{ id: string; last: number }>("softyCounters");

export function nextNumber(): number {
  return counters.put({ id: "ids", last: (counters.get("ids")?.last ?? 1_200_000) + 1 }).last;
}

/** Softy Comp's times have no zone. Assumed: they are South African. */
export function localTime(): string {
  return iso(now() + 2 * 3_600_000).slice(0, -1);
}

/** A field, whatever the case of its key. */
export function fieldOf(fields: WireRecord, name: string): unknown {
  return Object.entries(fields).find(([key]) => key.toLowerCase() === name.toLowerCase())?.[1];
}

/** Changes a record, with a line of history for each field that differs. */
export function amend(kind: "client" | "collection", held: Held, changes: WireRecord): void {
  const history = Object.entries(changes)
    .filter(([key, value]) => (held.fields[key] ?? "") !== (value ?? ""))
    .map(([key, value]) => ({
      [`${kind}HistoryID`]: nextNumber(),
      [`${kind}ID`]: Number(held.id),
      auditDate: localTime(),
      userID: 1,
      columnName: key.replace(/^./, (first) => first.toUpperCase()).replace(/Id$/, "ID"),
      previousValue: String(held.fields[key] ?? ""),
      newValue: String(value ?? ""),
    }));
  const book = kind === "client" ? softyClients : softyCollections;
  book.update(held, { fields: { ...held.fields, ...changes }, history: [...held.history, ...history] });
}
