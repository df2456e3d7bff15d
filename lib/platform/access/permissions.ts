import { ROLES, type Role } from "@/lib/base/types/access";

const ADMINS = ["owner", "admin"] as const;
const FINANCE = [...ADMINS, "finance"] as const;
const STAFF = [...FINANCE, "support"] as const;

/** The one permission table: who may do what. */
const GRANTS = {
  "customers.read": ROLES,
  "customers.write": STAFF,
  "customers.export": ADMINS,
  "customers.erase": ADMINS,
  "payments.read": ROLES,
  "payments.write": STAFF,
  "invoices.read": ROLES,
  "invoices.write": FINANCE,
  "messages.send": STAFF,
  "messages.configure": ADMINS,
  "refunds.read": ROLES,
  "refunds.write": FINANCE,
  "payouts.read": ROLES,
  "payouts.write": FINANCE,
  "attention.read": ROLES,
  "attention.resolve": FINANCE,
  "status.check": STAFF,
  "webhooks.read": STAFF,
  "webhooks.replay": ADMINS,
  "accounts.read": ROLES,
  "accounts.link": STAFF,
  "accounts.manage": FINANCE,
  "mandates.read": ROLES,
  "mandates.write": STAFF,
  "collections.write": FINANCE,
  "subscriptions.read": ROLES,
  "subscriptions.write": FINANCE,
  "cards.charge": FINANCE,
  "holds.close": FINANCE,
  "terminals.write": ADMINS,
  "vault.write": ADMINS,
  "vault.charge": FINANCE,
  "approvals.read": ROLES,
  "approvals.decide": FINANCE,
  "approvals.configure": ADMINS,
  "approvals.choose": ["owner"],
  "reconciliation.write": FINANCE,
  "ledger.read": FINANCE,
  "ledger.reopen": ["owner"],
  "notes.write": STAFF,
  "exports.read": FINANCE,
  "settlements.read": ROLES,
  "connections.read": ADMINS,
  "connections.write": ADMINS,
  "team.read": ROLES,
  "team.write": ADMINS,
  "team.owners": ["owner"],
  "audit.read": FINANCE,
  "clients.read": ADMINS,
  "clients.write": ADMINS,
  "endpoints.read": ADMINS,
  "endpoints.write": ADMINS,
  "events.read": ADMINS,
  "alerts.read": FINANCE,
  "alerts.write": ADMINS,
} satisfies Record<string, readonly Role[]>;

export type Permission = keyof typeof GRANTS;

const ROUTINE: Permission[] = ["webhooks.replay"];

/** Whatever only admins may change needs a fresh sign-in, so a new permission does unless it is listed as routine. */
export function needsFreshSignIn(permission: Permission): boolean {
  const adminsOnly = GRANTS[permission].every((role) => ADMINS.some((admin) => admin === role));
  return adminsOnly && !permission.endsWith(".read") && !ROUTINE.includes(permission);
}

export function permissionsOf(role: Role): Set<Permission> {
  const all = Object.keys(GRANTS) as Permission[];
  return new Set(all.filter((permission) => GRANTS[permission].some((granted) => granted === role)));
}
