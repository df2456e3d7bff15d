import { db, type Transaction } from "@/db/client";
import { authorize, type Context } from "@/lib/access/context";
import { type Permission, permissionsOf } from "@/lib/access/permissions";
import type { Role } from "@/lib/access/types";
import { AppError } from "@/lib/errors";
import { lockOrganization } from "@/lib/organizations/lock";
import { roleOf } from "./members";
import { mayManage } from "./roles";

/** Runs a change under the team's lock, with the caller's role read again: the change before may have taken it. */
export function changeTeam<Value>(
  ctx: Context,
  permission: Permission,
  change: (tx: Transaction, caller: Context) => Promise<Value>,
): Promise<Value> {
  return db().transaction(async (tx) => {
    await lockOrganization(tx, ctx.organizationId);
    const role = await roleOf(tx, ctx.organizationId, ctx.actor.id);
    if (!role) throw new AppError("forbidden", "You are no longer a member of this organization.");
    const caller = { ...ctx, permissions: permissionsOf(role) };
    authorize(caller, permission);
    return change(tx, caller);
  });
}

export function authorizeRole(caller: Context, role: Role): void {
  if (!mayManage(caller.permissions, role)) {
    throw new AppError("forbidden", "Only an owner can give the owner role or take it away. Ask an owner.");
  }
}
