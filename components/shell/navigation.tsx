import {
  ArrowDownLeft,
  ArrowUpRight,
  CircleAlert,
  FileCheck,
  House,
  Landmark,
  Repeat,
  Scale,
  Settings,
  Undo2,
  UserCheck,
  Users,
  Webhook,
} from "lucide-react";
import type { ReactNode } from "react";
import type { Permission } from "@/lib/access/permissions";

/** Every page of the dashboard, and the permission that puts it in the menu. */
export const NAVIGATION: { href: string; label: string; icon: ReactNode; permission: Permission }[] = [
  { href: "/", label: "Overview", icon: <House />, permission: "payments.read" },
  { href: "/needs-attention", label: "Needs attention", icon: <CircleAlert />, permission: "attention.read" },
  { href: "/approvals", label: "Approvals", icon: <UserCheck />, permission: "approvals.read" },
  { href: "/transactions", label: "Transactions", icon: <ArrowDownLeft />, permission: "payments.read" },
  { href: "/refunds", label: "Refunds", icon: <Undo2 />, permission: "refunds.read" },
  { href: "/payouts", label: "Payouts", icon: <ArrowUpRight />, permission: "payouts.read" },
  { href: "/customers", label: "Customers", icon: <Users />, permission: "customers.read" },
  { href: "/linked-accounts", label: "Linked accounts", icon: <Landmark />, permission: "accounts.read" },
  { href: "/mandates", label: "Mandates", icon: <FileCheck />, permission: "mandates.read" },
  { href: "/subscriptions", label: "Subscriptions", icon: <Repeat />, permission: "subscriptions.read" },
  { href: "/reconciliation", label: "Reconciliation", icon: <Scale />, permission: "settlements.read" },
  { href: "/webhooks", label: "Webhooks", icon: <Webhook />, permission: "webhooks.read" },
  { href: "/settings", label: "Settings", icon: <Settings />, permission: "team.read" },
];
