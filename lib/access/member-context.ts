import { eq } from "drizzle-orm";
import { db } from "@/db/client";
import { users } from "@/db/schema/auth";
import { memberships, organizations } from "@/db/schema/organizations";
import type { Context } from "./context";
import { permissionsOf } from "./permissions";
import type { Role } from "./types";

export interface MemberContext extends Context {
  role: Role;
}

/** A signed-in user's context, or null for someone who belongs to no organization. */
export async function memberContext(userId: string): Promise<MemberContext | null> {
  const [member] = await db()
    .select({
      organizationId: organizations.id,
      organizationName: organizations.name,
      timeZone: organizations.timeZone,
      mode: memberships.mode,
      role: memberships.role,
      name: users.name,
      email: users.email,
    })
    .from(memberships)
    .innerJoin(organizations, eq(organizations.id, memberships.organizationId))
    .innerJoin(users, eq(users.id, memberships.userId))
    .where(eq(memberships.userId, userId))
    .orderBy(memberships.createdAt)
    .limit(1);
  if (!member) return null;

  const { name, email, ...rest } = member;
  return {
    ...rest,
    actor: { id: userId, name: name ?? email ?? "Unnamed member" },
    permissions: permissionsOf(member.role),
  };
}
