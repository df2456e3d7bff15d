import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import { CopyText } from "@/components/ui/copy";
import { Section } from "@/components/ui/section";
import { FEATURES } from "@/lib/connections/features";
import type { ConnectionDetail } from "@/lib/connections/get";

export function Features({ scopes }: { scopes: string[] }): ReactNode {
  const features = Object.entries(FEATURES);
  return (
    <Section title="Features">
      <ul className="divide-y rounded-lg border px-4">
        {features.map(([scope, feature]) => (
          <Item
            key={scope}
            title={feature}
            badge={scopes.includes(scope) ? <Badge tone="good">Works</Badge> : <Badge tone="neutral">No scope</Badge>}
          >
            <p className="wrap-anywhere font-mono text-soft text-xs">{scope}</p>
          </Item>
        ))}
      </ul>
      {features.some(([scope]) => !scopes.includes(scope)) && (
        <p className="mt-2 text-soft">To unlock a feature, ask Stitch for its scope, then choose Test again.</p>
      )}
    </Section>
  );
}

export function Redirects({ redirects }: Pick<ConnectionDetail, "redirects">): ReactNode {
  return (
    <Section title="Redirect URLs">
      <ul className="divide-y rounded-lg border px-4">
        {redirects.map(({ purpose, url, allowed }) => (
          <Item
            key={url}
            title={purpose}
            badge={
              allowed !== null && (
                <Badge tone={allowed ? "good" : "warn"}>{allowed ? "Allowed" : "Not in the file"}</Badge>
              )
            }
          >
            <CopyText text={url} />
          </Item>
        ))}
      </ul>
      <p className="mt-2 text-soft">
        {redirects.every(({ allowed }) => allowed)
          ? "The credentials file says that Stitch may send customers back to these addresses."
          : "Ask Stitch to put these on the client's allowlist, or customers cannot come back from their bank."}
      </p>
    </Section>
  );
}

function Item({ title, badge, children }: { title: string; badge: ReactNode; children: ReactNode }): ReactNode {
  return (
    <li className="py-2.5">
      <div className="flex items-center justify-between gap-4">
        <p className="font-medium first-letter:uppercase">{title}</p>
        {badge}
      </div>
      {children}
    </li>
  );
}
