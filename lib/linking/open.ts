import type { Transaction } from "@/db/client";
import type { Connection } from "@/db/schema/connections";
import { linkRequests } from "@/db/schema/linked-accounts";
import { newRow } from "@/lib/access/owned";
import type { Actor } from "@/lib/access/types";
import type { BankId } from "@/lib/banks";
import type { BankAccount } from "@/lib/beneficiaries/account";
import { fromNow } from "@/lib/clock";
import { openSecret } from "@/lib/connections/secrets";
import { AppError } from "@/lib/errors";
import { recordEvent } from "@/lib/events/record";
import { linkTokenOf, newLink } from "@/lib/links/token";
import { LINK_LIFETIME } from "./rules";

export const LINKING_SCOPE = "client_paymentauthorizationrequest";

interface NewLink {
  id: string;
  customerId: string;
  accountId?: string;
  paymentId?: string;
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
export function linkPayee(connection: Connection): BankAccount & { bank: BankId } {
  const payee = openSecret(connection, "sealedPayee");
  if ("accountNumber" in payee) return payee;
  throw new AppError(
    "conflict",
    `Linking needs the bank account that payments go to, and ${connection.name} has only a merchant id. An admin can change that in Settings.`,
  );
}
