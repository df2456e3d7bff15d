import { LogOut } from "lucide-react";
import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { Logo } from "@/components/ui/logo";
import { can } from "@/lib/access/context";
import type { MemberContext } from "@/lib/access/member-context";
import { LiveUpdates } from "./live-updates";
import { NAVIGATION } from "./navigation";
import { Sidebar } from "./sidebar";

interface Props {
  ctx: MemberContext;
  /** How many items need attention. */
  attention: number;
  sandboxUrl: string | undefined;
  signOut: () => Promise<void>;
  children: ReactNode;
}

export function Shell({ ctx, attention, sandboxUrl, signOut, children }: Props): ReactNode {
  const count = attention > 0 && <Badge tone="warn">{attention > 99 ? "99+" : attention}</Badge>;
  const links = NAVIGATION.filter(({ permission }) => can(ctx, permission)).map(({ href, label, icon }) => ({
    href,
    label,
    icon,
    badge: href === "/needs-attention" && count,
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
          <p className="flex min-w-0 items-center gap-2.5 font-semibold">
            <Logo />
            <span className="truncate">{ctx.organizationName}</span>
          </p>
        }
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
        {ctx.mode === "test" && (
          <p className="bg-warn-wash px-4 py-1.5 text-center text-warn text-xs">
            <strong className="font-semibold">Test mode.</strong>{" "}
            {sandboxUrl ? "Sample data, and no real money. " : "No real money moves."}
            {sandboxUrl && (
              <a
                href={`${sandboxUrl}/control`}
                target="_blank"
                rel="noreferrer"
                className="whitespace-nowrap font-medium underline"
              >
                Sandbox control
              </a>
            )}
          </p>
        )}
        <div className="mx-auto max-w-6xl px-4 py-6 sm:px-8 sm:py-8">{children}</div>
      </main>
      <LiveUpdates />
    </div>
  );
}
