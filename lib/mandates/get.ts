import { and, eq, isNotNull } from "drizzle-orm";
import { db } from "@/db/client";
import { instructions } from "@/db/schema/instructions";
import { mandates } from "@/db/schema/mandates";
import { authorize, type Context } from "@/lib/access/context";
import { ownedRow } from "@/lib/access/owned";
import { checkAgreement } from "@/lib/agreements/check";
import { found } from "@/lib/errors";
import { linkTokenOf } from "@/lib/links/token";
import { settings } from "@/lib/settings";
import { type Surroundings, surroundingsOf } from "@/lib/status/surroundings";
import { MANDATES } from "./kind";
import { consentPath } from "./link";
import { type MandateRow, selectMandates } from "./list";

export interface MandateDetail extends Surroundings {
  mandate: MandateRow;
  /** What to send the customer. */
  url: string;
  /** A revocation has been asked for, and not yet answered. */
  revoking: boolean;
}

export function consentUrl(mandate: MandateRow): string {
  return settings().PAYDESK_URL + consentPath(linkTokenOf(mandate));
}

export async function readMandate(ctx: Context, id: string): Promise<MandateRow> {
  authorize(ctx, "mandates.read");
  return found(await selectMandates().where(ownedRow(mandates, ctx, id)), "mandate");
}

export async function getMandate(ctx: Context, id: string): Promise<MandateDetail> {
  const mandate = await readMandate(ctx, id);
  const open = and(
    eq(instructions.subjectId, id),
    eq(instructions.kind, "mandate.revoke"),
    isNotNull(instructions.dueAt),
  );
  return {
    ...(await surroundingsOf(ctx, id)),
    mandate,
    url: consentUrl(mandate),
    revoking: (await db().$count(instructions, open)) > 0,
  };
}

export function checkMandate(ctx: Context, id: string): Promise<void> {
  return checkAgreement(ctx, MANDATES, id);
}
