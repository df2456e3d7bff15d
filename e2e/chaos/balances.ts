import { db } from "@/db/client";
import { balancesAt } from "@/lib/ledger/balances";
import type { Balances } from "@/sandbox/control/balances";
import type { World } from "./merchant";
import type { Balance } from "./types";

/** Each merchant's float, clearing and fees, by the ledger and by the sandbox. */
export async function readBalances(
  sandboxUrl: string,
  merchants: Pick<World, "ctx" | "clientId" | "connectionId">[],
): Promise<Balance[]> {
  const { data } = (await (await fetch(`${sandboxUrl}/control/balances`)).json()) as { data: Balances[] };
  const balances: Balance[] = [];
  for (const { ctx, clientId, connectionId } of merchants) {
    const [ledger, theirs] = [await balancesAt(db(), ctx), data.find((each) => each.clientId === clientId)];
    if (!theirs) throw new Error(`The sandbox has no balances for ${clientId}.`);
    for (const account of ["float", "clearing", "fees"] as const)
      balances.push({ connectionId, account, ledger: ledger[account], provider: theirs[account] ?? 0 });
  }
  return balances;
}
