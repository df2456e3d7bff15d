import { desc, eq, getTableColumns } from "drizzle-orm";
import type { Executor, Transaction } from "@/db/client";
import { type ApiClient, apiClients } from "@/db/schema/api-clients";
import { type Issuer, issuerClients, issuers } from "@/db/schema/oauth";
import { ownedRow } from "@/lib/access/owned";
import type { Owner } from "@/lib/access/types";
import { found } from "@/lib/errors";

export type IssuerClient = ApiClient & { externalId: string };

export async function loadIssuer(tx: Executor, owner: Owner, id: unknown): Promise<Issuer> {
  return found(
    await tx
      .select()
      .from(issuers)
      .where(ownedRow(issuers, owner, id)),
    "issuer",
  );
}

export async function lockIssuer(tx: Transaction, owner: Owner, id: unknown): Promise<Issuer> {
  return found(
    await tx
      .select()
      .from(issuers)
      .where(ownedRow(issuers, owner, id))
      .for("update"),
    "issuer",
  );
}

export function clientsOf(tx: Executor, issuer: Issuer): Promise<IssuerClient[]> {
  return tx
    .select({ ...getTableColumns(apiClients), externalId: issuerClients.externalId })
    .from(issuerClients)
    .innerJoin(apiClients, eq(apiClients.id, issuerClients.clientId))
    .where(eq(issuerClients.issuerId, issuer.id))
    .orderBy(desc(apiClients.createdAt));
}
