import { and, eq, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { users } from "@/db/schema/auth";
import { memberships } from "@/db/schema/organizations";
import type { Owner } from "@/lib/base/types/access";
import { customerFields } from "@/lib/parties/customers/input";

/** `+27825550100`. A number that came with a provider's history was never checked. */
export function dialled(phone: string | null | undefined): string | null {
  return customerFields.shape.phone.safeParse(phone).data ?? null;
}

export async function isTeamAddress({ organizationId }: Owner, address: string): Promise<boolean> {
  const members = await db()
    .select({ id: users.id })
    .from(memberships)
    .innerJoin(users, eq(users.id, memberships.userId))
    .where(and(eq(memberships.organizationId, organizationId), sql`lower(${users.email}) = lower(${address})`));
  return members.length > 0;
}
