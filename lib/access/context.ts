import { AppError } from "@/lib/errors";
import type { Permission } from "./permissions";
import type { Actor, Owner } from "./types";

/** Who is asking, and for which organization. Every use case takes one and checks it itself. */
export interface Context extends Owner {
  organizationName: string;
  timeZone: string;
  actor: Actor;
  permissions: ReadonlySet<Permission>;
}

export function can(ctx: Context, permission: Permission): boolean {
  return ctx.permissions.has(permission);
}

export function authorize(ctx: Context, permission: Permission): void {
  if (!can(ctx, permission)) {
    throw new AppError("forbidden", "Your role does not allow this. Ask an owner or admin.");
  }
}
