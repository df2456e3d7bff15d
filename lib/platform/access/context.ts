import { AppError } from "@/lib/base/errors";
import type { Actor, Owner, SessionFacts } from "@/lib/base/types/access";
import type { ListTally } from "@/lib/base/types/lists";
import { needsFreshSignIn, type Permission } from "./permissions";

/** Who is asking, and for which organization. Every use case takes one and checks it itself. */
export interface Context extends Owner {
  organizationName: string;
  timeZone: string;
  actor: Actor;
  permissions: ReadonlySet<Permission>;
  /** Left out where no browser is asking: an API client, a job or a command. */
  session?: SessionFacts;
  /** Set by an export, whose lists then give longer pages than anyone may ask for. */
  exporting?: true;
  /** Set to ask a list what all its pages come to. It then gives no rows. */
  onTally?(tally: ListTally): void;
}

export function can(ctx: Context, permission: Permission): boolean {
  return ctx.permissions.has(permission);
}

export function authorize(ctx: Context, permission: Permission): void {
  if (!can(ctx, permission)) {
    throw new AppError("forbidden", "Your role does not allow this. Ask an owner or admin.");
  }
  if (ctx.session && !ctx.session.fresh && needsFreshSignIn(permission)) {
    throw new AppError("stale_sign_in", "This needs a recent sign-in, so sign in again first.");
  }
}
