import { and, eq, inArray } from "drizzle-orm";
import { db } from "@/db/client";
import type { Connection } from "@/db/schema/connections";
import { mandates } from "@/db/schema/mandates";
import { subscriptions } from "@/db/schema/subscriptions";
import { clientFor } from "@/lib/connections/load";
import { caught, ProviderError } from "@/lib/providers/errors";
import { AGREEMENT_SCOPES, listAgreements } from "@/lib/providers/stitch/agreement-list";
import { readNonce } from "./marks";
import { nameSome } from "./words";

const KINDS = {
  mandate: { table: mandates, effect: "Nothing is collected under them." },
  subscription: { table: subscriptions, effect: "Stitch goes on billing them, so do not make them again." },
};

type Kind = keyof typeof KINDS;

/** Names the mandates and subscriptions that Paydesk made and has lost. Stitch holds too little to rebuild them. */
export async function findLostAgreements(connection: Connection): Promise<string[]> {
  const notes: string[] = [];
  for (const kind of Object.keys(KINDS) as Kind[]) {
    if (!connection.scopes.includes(AGREEMENT_SCOPES[kind])) continue;
    const lost = await caught(lostOf(connection, kind));
    if (!(lost instanceof ProviderError)) {
      if (lost.length > 0)
        notes.push(`These ${kind}s are at Stitch and no longer here: ${nameSome(lost)}. ${KINDS[kind].effect}`);
    } else if (lost.kind === "refused")
      notes.push(`Stitch would not list ${kind}s, so any made in between are missing.`);
    else throw lost;
  }
  return notes;
}

async function lostOf(connection: Connection, kind: Kind): Promise<string[]> {
  const { table } = KINDS[kind];
  const client = clientFor(connection);
  const lost: string[] = [];
  let after: string | null = null;
  do {
    const { items, next } = await listAgreements(client, kind, after);
    const nonces = items.map(({ nonce }) => nonce);
    const here = await db()
      .select({ nonce: table.nonce, providerId: table.providerId })
      .from(table)
      .where(and(eq(table.connectionId, connection.id), inArray(table.nonce, nonces)));
    const known = new Set(here.map(({ nonce }) => nonce));
    for (const { id, nonce, reference } of items) {
      if (!known.has(nonce) && readNonce(kind, nonce)) lost.push(reference && reference !== nonce ? reference : id);
    }
    // Whatever comes after one that the backup holds is older than the backup.
    after = here.some(({ providerId }) => providerId) ? null : next;
  } while (after);
  return lost;
}
