import type { Executor, Transaction } from "@/db/client";
import { type BankLine, bankLines } from "@/db/schema/statements";
import type { Owner } from "@/lib/base/types/access";
import { findOwned } from "@/lib/platform/access/owned";
import { lockName } from "@/lib/platform/rows";

/** Whatever changes an owner's lines takes its turn, so that two imports at once cannot both add one. */
export async function lockLines(tx: Transaction, { organizationId, mode }: Owner): Promise<void> {
  await lockName(tx, `lines:${organizationId}:${mode}`);
}

export async function ownLine(tx: Executor, owner: Owner, id: unknown): Promise<BankLine> {
  return findOwned(tx, bankLines, owner, id, "statement line");
}
