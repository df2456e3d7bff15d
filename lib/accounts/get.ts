import { db } from "@/db/client";
import { authorize, type Context, can } from "@/lib/access/context";
import { unseal } from "@/lib/secrets/seal";
import { type Surroundings, surroundingsOf } from "@/lib/status/surroundings";
import { type AccountRow, loadAccount } from "./load";
import type { Statement } from "./types";

interface AccountDetail extends Surroundings {
  account: AccountRow;
  /** What the bank showed when last asked. Null too for a role that may not see it. */
  statement: Statement | null;
}

export async function readAccount(ctx: Context, id: string): Promise<AccountRow> {
  authorize(ctx, "accounts.read");
  return loadAccount(db(), ctx, id);
}

export async function getAccount(ctx: Context, id: string): Promise<AccountDetail> {
  const account = await readAccount(ctx, id);
  const sealed = can(ctx, "accounts.manage") && account.sealedStatement;
  return {
    account,
    statement: sealed ? JSON.parse(unseal([id, "statement"], sealed)) : null,
    ...(await surroundingsOf(ctx, id)),
  };
}
