import { LogOut } from "lucide-react";
import type { ReactNode } from "react";
import { pagesFor } from "@/components/search/pages";
import { SearchButton } from "@/components/search/search-button";
import { ReportActivity } from "@/components/sessions/report-activity";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { can } from "@/lib/access/context";
import type { MemberContext } from "@/lib/access/member-context";
import type { Mode } from "@/lib/access/types";
import type { OrganizationRow } from "@/lib/organizations/list";
import type { Action } from "@/lib/result";
import { LiveUpdates } from "./live-updates";
import { ModeBar } from "./mode-bar";
import { NAVIGATION } from "./navigation";
import { OrganizationMenu } from "./organization-menu";
import { PageLoading } from "./page-loading";
import { ScopeGuard } from "./scope-guard";
import { Sidebar } from "./sidebar";

interface Props {
  ctx: MemberContext;
  /** How many things wait on a page of the menu, by its path. */
  waiting: Record<string, number>;
  organizations: OrganizationRow[];
  sandboxUrl: string | undefined;
  switchMode: Action<void, Mode>;
  switchOrganization: Action<void, string>;
  signOut: () => Promise<void>;
  children: ReactNode;
}

export function Shell({
  ctx,
  waiting,
  organizations,
  sandboxUrl,
  switchMode,
  switchOrganization,
  signOut,
  children,
}: Props): ReactNode {
  const badge = (count = 0) => count > 0 && <Badge tone="warn">{count > 99 ? "99+" : count}</Badge>;
  const links = NAVIGATION.filter(({ permission }) => can(ctx, permission)).map(({ href, label, icon }) => ({
    href,
    label,
    icon,
    badge: badge(waiting[href]),
  }));

  return (
    <div className="min-h-dvh lg:flex">
      <a
        href="#main"
        className="sr-only rounded-md bg-raised focus:not-sr-only focus:fixed focus:top-2 focus:left-2 focus:z-50 focus:p-2"
      >
        Skip to content
      </a>
      <Sidebar
        head={
          <OrganizationMenu
            current={{ id: ctx.organizationId, name: ctx.organizationName }}
            organizations={organizations}
            switchOrganization={switchOrganization}
          />
        }
        search={<SearchButton pages={pagesFor(ctx)} />}
        links={links}
        foot={
          <form action={signOut} className="flex items-center justify-between gap-2 border-t py-3 pr-2 pl-4">
            <p className="min-w-0">
              <span className="block truncate font-medium">{ctx.actor.name}</span>
              <span className="block text-soft text-xs capitalize">{ctx.role}</span>
            </p>
            <Button type="submit" variant="quiet" aria-label="Sign out" title="Sign out">
              <LogOut />
            </Button>
          </form>
        }
      />
      <main id="main" className="min-w-0 flex-1">
        <ModeBar mode={ctx.mode} sandboxUrl={sandboxUrl} switchMode={switchMode} />
        <div className="mx-auto max-w-6xl px-4 py-6 sm:px-8 sm:py-8">
          <ScopeGuard organizationId={ctx.organizationId} mode={ctx.mode} organizationName={ctx.organizationName}>
            <PageLoading>{children}</PageLoading>
          </ScopeGuard>
        </div>
      </main>
      <LiveUpdates />
      <ReportActivity />
    </div>
  );
}
