import { and, eq } from "drizzle-orm";
import type { Transaction } from "@/db/client";
import { tenders } from "@/db/schema/invoices";
import { bankLines } from "@/db/schema/statements";
import { AppError, invalidField } from "@/lib/base/errors";
import { formatMoney } from "@/lib/base/money/format";
import type { Owner } from "@/lib/base/types/access";
import { ENTERED } from "@/lib/base/types/statements";
import { othersOf, requireNetCredit } from "@/lib/parties/debts/credit";
import { lockAccount } from "@/lib/parties/debts/load";
import { spare } from "@/lib/parties/debts/rules";
import { findOwned } from "@/lib/platform/access/owned";
import type { PayoutOrder } from "./input";

/** A payout of credit must fit in it. The customer stays locked, so that the payout can set it aside. */
export async function requireCredit(tx: Transaction, owner: Owner, { creditOf, amount }: PayoutOrder): Promise<void> {
  if (!creditOf) return;
  await lockAccount(tx, owner, (await findOwned(tx, tenders, owner, creditOf, "credit")).customerId);
  if (await tx.$count(bankLines, and(eq(bankLines.id, creditOf), eq(bankLines.format, ENTERED))))
    throw new AppError(
      "conflict",
      "No statement shows this EFT yet. Import one that does, before you pay any of it back.",
    );
  const tender = await findOwned(tx, tenders, owner, creditOf, "credit");
  const left = spare(tender);
  if (amount > left)
    throw invalidField(
      "amount",
      left ? `Only ${formatMoney(left)} of this credit is left.` : "This credit has been used or refunded.",
    );
  requireNetCredit(tender, await othersOf(tx, tender), amount);
}
