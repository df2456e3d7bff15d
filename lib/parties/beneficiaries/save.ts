import { and, eq, isNull } from "drizzle-orm";
import type { Transaction } from "@/db/client";
import { type Beneficiary, beneficiaries } from "@/db/schema/payouts";
import type { Context } from "@/lib/platform/access/context";
import { newRow, ownedBy } from "@/lib/platform/access/owned";
import { recordEvent } from "@/lib/platform/events/record";
import { lockName } from "@/lib/platform/rows";
import { type BankAccount, openAccount, sealAccount } from "./account";

/** The saved beneficiary with this account. Until the transaction ends, nobody else can save the account. */
export async function findSaved(tx: Transaction, ctx: Context, account: BankAccount): Promise<Beneficiary | undefined> {
  const last4 = account.accountNumber.slice(-4);
  await lockName(tx, ctx.organizationId + account.bank + last4);
  const alike = await tx
    .select()
    .from(beneficiaries)
    .where(
      and(
        ownedBy(beneficiaries, ctx),
        eq(beneficiaries.bank, account.bank),
        eq(beneficiaries.last4, last4),
        isNull(beneficiaries.removedAt),
      ),
    );
  return alike.find((row) => openAccount(row).accountNumber === account.accountNumber);
}

export async function saveBeneficiary(
  tx: Transaction,
  ctx: Context,
  id: string,
  { email, ...account }: BankAccount & { email?: string },
): Promise<string> {
  await tx.insert(beneficiaries).values({ ...newRow("beneficiary", ctx), id, email, ...sealAccount(id, account) });
  await recordEvent(tx, ctx, { subjectId: id, type: "beneficiary.created", summary: "Beneficiary was saved" });
  return id;
}
