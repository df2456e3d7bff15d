import { eq, type SQL, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { users } from "@/db/schema/auth";
import { memberships, organizations } from "@/db/schema/organizations";
import { nameOf } from "@/lib/auth/person";
import type { Context } from "./context";
import { permissionsOf } from "./permissions";
import type { Role } from "./types";

export interface MemberContext extends Context {
  role: Role;
}

/** What a signed-in user's requests act in: the organization they last chose, or failing that their first. */
export function currentContext(userId: string): Promise<MemberContext | null> {
  return contextOf(userId, [sql`${memberships.organizationId} is distinct from ${users.chosenOrganizationId}`]);
}

/** A user's context in the first organization they joined, wherever they have switched to. Null if they have none. */
export function memberContext(userId: string): Promise<MemberContext | null> {
  return contextOf(userId, []);
}

async function contextOf(userId: string, preference: SQL[]): Promise<MemberContext | null> {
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
    .orderBy(...preference, memberships.createdAt, memberships.organizationId)
    .limit(1);
  if (!member) return null;

  const { name, email, ...rest } = member;
  return { ...rest, actor: { id: userId, name: nameOf({ name, email }) }, permissions: permissionsOf(member.role) };
}
