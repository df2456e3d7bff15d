import type { ReactNode } from "react";
import { requireContext } from "@/app/_server/session";
import { signOutAction } from "@/app/sign-in/actions";
import { Shell } from "@/components/shell/shell";
import { countAttention } from "@/lib/attention/list";
import { settings } from "@/lib/settings";

export default async function DashboardLayout({ children }: { children: ReactNode }): Promise<ReactNode> {
  const ctx = await requireContext();
  return (
    <Shell
      ctx={ctx}
      attention={await countAttention(ctx)}
      sandboxUrl={settings().PAYDESK_SANDBOX_URL}
      signOut={signOutAction}
    >
      {children}
    </Shell>
  );
}
