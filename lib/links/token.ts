import { eq, isNotNull, type SQL, sql } from "drizzle-orm";
import type { PgColumn } from "drizzle-orm/pg-core";
import { isToken, randomText } from "@/lib/ids";
import { sha256 } from "@/lib/secrets/hash";
import { seal, unseal } from "@/lib/secrets/seal";

// A link is found by its token's hash, and shown again from a sealed copy. Earlier releases stored the token in
// clear, and such a row works as it is until a worker has sealed it.

export type LinkColumns = Record<"linkHash" | "sealedLinkToken" | "linkToken", string | null>;
type Linked = Omit<LinkColumns, "linkHash"> & { id: string };
export type LinkTable = Record<keyof LinkColumns | "id", PgColumn>;

export function storedLink(id: string, token: string): LinkColumns {
  return { linkHash: sha256(token), sealedLinkToken: seal([id, "sealedLinkToken"], token), linkToken: null };
}

/** A link of 160 random bits for the row with this id. */
export function newLink(id: string): LinkColumns {
  return storedLink(id, randomText(32));
}

export function hasLink(row: Linked): boolean {
  return row.sealedLinkToken !== null || row.linkToken !== null;
}

export function linkTokenOf(row: Linked): string {
  if (row.sealedLinkToken) return unseal([row.id, "sealedLinkToken"], row.sealedLinkToken);
  if (row.linkToken) return row.linkToken;
  throw new Error(`${row.id} has no link.`);
}

/** The columns to select for `linkTokenOf`. */
export function linkOf<Table extends LinkTable>(table: Table): Pick<Table, keyof Linked> {
  return { id: table.id, sealedLinkToken: table.sealedLinkToken, linkToken: table.linkToken };
}

export function byToken(table: LinkTable, token: unknown): SQL {
  return isToken(token) ? sql`(${eq(table.linkHash, sha256(token))} or ${eq(table.linkToken, token)})` : sql`false`;
}

export function withLink(table: LinkTable): SQL {
  return sql`(${isNotNull(table.linkHash)} or ${isNotNull(table.linkToken)})`;
}
