import { eq } from "drizzle-orm";
import { db } from "@/db/client";
import { connections } from "@/db/schema/connections";
import { now } from "@/lib/clock";
import { clientFor, loadConnection } from "@/lib/connections/load";
import { getFloat } from "@/lib/providers/stitch/payouts";

/** Copies the float's balance from the provider, so that pages never have to ask. */
export async function refreshFloat(connectionId: string): Promise<void> {
  const connection = await loadConnection(connectionId);
  if (!connection.scopes.includes("client_disbursement")) return;
  const floatBalance = await getFloat(clientFor(connection));
  await db().update(connections).set({ floatBalance, floatCheckedAt: now() }).where(eq(connections.id, connectionId));
}
