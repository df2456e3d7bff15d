import { eq } from "drizzle-orm";
import type { Executor } from "@/db/client";
import { organizations } from "@/db/schema/organizations";
import type { Owner } from "@/lib/access/types";
import { found } from "@/lib/errors";

export async function timeZoneOf(tx: Executor, { organizationId }: Owner): Promise<string> {
  return found(await tx.select().from(organizations).where(eq(organizations.id, organizationId)), "organization")
    .timeZone;
}
