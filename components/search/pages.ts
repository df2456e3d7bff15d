import { settingsTabs } from "@/components/settings/tabs";
import { NAVIGATION } from "@/components/shell/navigation";
import { type Context, can } from "@/lib/access/context";
import type { Permission } from "@/lib/access/permissions";

export interface PageLink {
  href: string;
  label: string;
}

/** Pages that are not in the menu. */
const INNER_PAGES: (PageLink & { permission: Permission })[] = [
  { href: "/payouts/beneficiaries", label: "Beneficiaries", permission: "payouts.read" },
  { href: "/payouts/batches", label: "Batches", permission: "payouts.read" },
  { href: "/reconciliation/month", label: "Month end", permission: "settlements.read" },
  { href: "/reconciliation/lines", label: "Bank statement lines", permission: "settlements.read" },
  { href: "/linked-accounts/links", label: "Account links", permission: "accounts.link" },
  { href: "/mandates/calendar", label: "Collection calendar", permission: "mandates.read" },
  { href: "/mandates/runs", label: "Collection runs", permission: "mandates.read" },
  { href: "/mandates/runs/files", label: "Collection files", permission: "mandates.read" },
  { href: "/subscriptions/plans", label: "Plans", permission: "subscriptions.read" },
  { href: "/transactions/terminals", label: "Terminals", permission: "payments.read" },
  { href: "/transactions/vault", label: "Vault", permission: "vault.charge" },
  { href: "/settings/api-clients/issuers", label: "Trusted issuers", permission: "clients.read" },
];

/** Every page that search can take this member to. */
export function pagesFor(ctx: Context): PageLink[] {
  const allowed = [...NAVIGATION, ...INNER_PAGES].filter(({ permission }) => can(ctx, permission));
  return [...allowed, ...settingsTabs(ctx)].map(({ href, label }) => ({ href, label }));
}
