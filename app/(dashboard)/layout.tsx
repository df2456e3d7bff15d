import type { ReactNode } from "react";
import { requireContext } from "@/app/_server/session";
import { signOutAction } from "@/app/sign-in/actions";
import { HoldBanner } from "@/components/shell/hold-banner";
import { SharedActionsProvider } from "@/components/shell/shared-actions";
import { Shell } from "@/components/shell/shell";
import { can } from "@/lib/access/context";
import { countApprovals } from "@/lib/approvals/list";
import { countAttention } from "@/lib/attention/list";
import { listOrganizations } from "@/lib/organizations/list";
import { listHolds } from "@/lib/recovery/list";
import { settings } from "@/lib/settings";
import { addNoteAction, listViewsAction, removeNoteAction, removeViewAction, saveViewAction } from "./actions";
import { createCustomerAction } from "./customers/actions";
import { switchModeAction, switchOrganizationAction } from "./settings/organization/actions";

export default async function DashboardLayout({ children }: { children: ReactNode }): Promise<ReactNode> {
  const ctx = await requireContext();
  const [attention, approvals, organizations, holds] = await Promise.all([
    countAttention(ctx),
    countApprovals(ctx),
    listOrganizations(ctx),
    listHolds(ctx),
  ]);
  return (
    <Shell
      ctx={ctx}
      waiting={{ "/needs-attention": attention, "/approvals": approvals }}
      organizations={organizations}
      sandboxUrl={settings().PAYDESK_SANDBOX_URL}
      switchMode={switchModeAction}
      switchOrganization={switchOrganizationAction}
      signOut={signOutAction}
    >
      <SharedActionsProvider
        addNote={addNoteAction}
        removeNote={removeNoteAction}
        listViews={listViewsAction}
        saveView={saveViewAction}
        removeView={removeViewAction}
        mayShareViews={can(ctx, "notes.write")}
        addCustomer={can(ctx, "customers.write") ? createCustomerAction : null}
      >
        <HoldBanner holds={holds} zone={ctx.timeZone} />
        {children}
      </SharedActionsProvider>
    </Shell>
  );
}
