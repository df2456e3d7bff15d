import { db, type Executor } from "@/db/client";
import { organizations } from "@/db/schema/organizations";
import { settings } from "@/lib/base/settings";
import type { Brand, Letterhead } from "@/lib/base/types/letterhead";
import { authorize, type Context } from "@/lib/platform/access/context";
import { loadRow } from "@/lib/platform/rows";

/** What customers see of an organization. It checks no permission. */
export async function loadLetterhead(tx: Executor, organizationId: string): Promise<Letterhead> {
  const row = await loadRow(tx, organizations, organizationId, "organization");
  return { ...brandOf(row), address: row.address, supplies: row.supplies, eft: row.eft };
}

export function brandOf({
  id,
  name,
  logoDigest,
  supportEmail,
  supportPhone,
}: typeof organizations.$inferSelect): Brand {
  const logoUrl = logoDigest && `${settings().PAYDESK_URL}/api/logos/${id}?v=${logoDigest}`;
  return { name, logoUrl, supportEmail, supportPhone };
}

export async function getLetterhead(ctx: Context): Promise<Letterhead> {
  authorize(ctx, "team.read");
  return loadLetterhead(db(), ctx.organizationId);
}
