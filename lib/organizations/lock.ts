import { eq } from "drizzle-orm";
import type { Transaction } from "@/db/client";
import { organizations } from "@/db/schema/organizations";

/** Makes changes to its team, or to its set of connections, take turns. Rows that merely refer to it are not held up. */
export async function lockOrganization(tx: Transaction, organizationId: string): Promise<void> {
  await tx.select().from(organizations).where(eq(organizations.id, organizationId)).for("no key update");
}
