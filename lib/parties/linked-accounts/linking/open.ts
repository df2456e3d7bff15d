import type { Transaction } from "@/db/client";
import type { Connection } from "@/db/schema/connections";
import { linkRequests } from "@/db/schema/linked-accounts";
import type { PayeeBankId } from "@/lib/base/banks";
import { fromNow } from "@/lib/base/clock";
import { AppError } from "@/lib/base/errors";
import type { Actor } from "@/lib/base/types/access";
import type { BankAccount } from "@/lib/parties/beneficiaries/account";
import { usablePayee } from "@/lib/parties/stitch/secrets";
import { newRow } from "@/lib/platform/access/owned";
import { linkTokenOf, newLink } from "@/lib/platform/customer-links/token";
import { recordEvent } from "@/lib/platform/events/record";
import type { ShopColumns } from "@/lib/platform/shop/input";
import { LINK_LIFETIME } from "./rules";

export const LINKING_SCOPE = "client_paymentauthorizationrequest";

interface NewLink extends Partial<ShopColumns> {
  id: string;
  customerId: string;
  accountId?: string;
  paymentId?: string;
  replacesId?: string;
}

/** Writes a link down, and returns its token. Stitch hears of it only when the customer sets off. */
export async function openLink(tx: Transaction, connection: Connection, actor: Actor, link: NewLink): Promise<string> {
  const row = newRow("linkRequest", connection);
  const columns = newLink(link.id);
  await tx.insert(linkRequests).values({
    ...row,
    ...link,
    connectionId: connection.id,
    ...columns,
    stateAt: row.createdAt,
    expiresAt: fromNow(LINK_LIFETIME),
  });
  await recordEvent(
    tx,
    { ...connection, actor },
    {
      subjectId: link.id,
      parentId: link.accountId ?? link.customerId,
      type: "link.created",
      summary: link.accountId ? "A link to renew the account was created" : "A link to add an account was created",
    },
  );
  return linkTokenOf({ id: link.id, ...columns });
}

/** The account that a customer authorizes payments to. A merchant id will not do for this. */
export function linkPayee(connection: Connection): BankAccount & { bank: PayeeBankId } {
  const payee = usablePayee(connection);
  if ("accountNumber" in payee) return payee;
  throw new AppError(
    "conflict",
    `Linking needs the bank account that payments go to, and ${connection.name} has only a merchant id. An admin can change that in Settings.`,
  );
}
