import { eq } from "drizzle-orm";
import { db, type Executor, type Transaction } from "@/db/client";
import { type Grant, grants } from "@/db/schema/grants";
import { found } from "@/lib/errors";
import { type NewEvent, PAYDESK, recordEvent } from "@/lib/events/record";
import type { TokenSet } from "@/lib/providers/oauth/client";
import { seal, unseal } from "@/lib/secrets/seal";

type TokenField = "sealedAccessToken" | "sealedRefreshToken";

export async function loadGrant(id: string): Promise<Grant> {
  return found(await db().select().from(grants).where(eq(grants.id, id)), "link");
}

export async function lockGrant(tx: Transaction, id: string): Promise<Grant> {
  return found(await tx.select().from(grants).where(eq(grants.id, id)).for("no key update"), "link");
}

export async function updateGrant(tx: Executor, id: string, changes: Partial<Grant>): Promise<void> {
  await tx.update(grants).set(changes).where(eq(grants.id, id));
}

export function sealTokens(id: string, { accessToken, refreshToken }: TokenSet): Pick<Grant, TokenField> {
  return {
    sealedAccessToken: seal([id, "sealedAccessToken"], accessToken),
    sealedRefreshToken: refreshToken ? seal([id, "sealedRefreshToken"], refreshToken) : null,
  };
}

export function openToken(grant: Grant, field: TokenField): string {
  return unseal([grant.id, field], grant[field] ?? "");
}

/** Adds to the timeline of the grant's subject. */
export function recordGrantEvent(tx: Executor, grant: Grant, event: Omit<NewEvent, "subjectId">): Promise<void> {
  return recordEvent(tx, { ...grant, actor: PAYDESK }, { ...event, subjectId: grant.subjectId });
}
