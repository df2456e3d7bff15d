import { type Context, can } from "@/lib/platform/access/context";
import type { Permission } from "@/lib/platform/access/permissions";

export type SettingsTab =
  | "connections"
  | "team"
  | "organization"
  | "approvals"
  | "api-clients"
  | "endpoints"
  | "messages"
  | "alerts"
  | "audit"
  | "sessions";

const TABS: { name: SettingsTab; label: string; permission: Permission }[] = [
  { name: "connections", label: "Connections", permission: "connections.read" },
  { name: "team", label: "Team", permission: "team.read" },
  { name: "organization", label: "Organization", permission: "team.read" },
  { name: "messages", label: "Messages", permission: "messages.send" },
  { name: "approvals", label: "Approval rules", permission: "approvals.read" },
  { name: "api-clients", label: "API clients", permission: "clients.read" },
  { name: "endpoints", label: "Webhook endpoints", permission: "endpoints.read" },
  { name: "alerts", label: "Alerts", permission: "alerts.read" },
  { name: "audit", label: "Audit log", permission: "audit.read" },
  { name: "sessions", label: "Your sessions", permission: "team.read" },
];

/** The pages of Settings that this member may open. */
export function settingsTabs(ctx: Context): { name: SettingsTab; label: string; href: string }[] {
  return TABS.filter(({ permission }) => can(ctx, permission)).map(({ name, label }) => ({
    name,
    label,
    href: `/settings/${name}`,
  }));
}
