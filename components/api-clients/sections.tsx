import type { ReactNode } from "react";
import { DataTable } from "@/components/table/data-table";
import { CodeBlock } from "@/components/ui/code-block";
import { CopyButton } from "@/components/ui/copy";
import { Link } from "@/components/ui/link";
import { Section } from "@/components/ui/section";
import type { ApiRequest } from "@/db/schema/api-clients";
import type { Context } from "@/lib/access/context";
import { SCOPE_MEANINGS } from "@/lib/api-clients/scopes";
import type { Scope } from "@/lib/api-clients/types";
import { pathOf } from "@/lib/paths";
import { apiRequestColumns } from "./columns";

export function RecentRequests({ ctx, id, requests }: { ctx: Context; id: string; requests: ApiRequest[] }): ReactNode {
  return (
    <Section
      title="Recent requests"
      aside={
        <Link href={`${pathOf(id)}/requests`} className="link">
          Request log
        </Link>
      }
    >
      {requests.length > 0 ? (
        <DataTable rows={requests} columns={apiRequestColumns(ctx)} />
      ) : (
        <p className="text-soft">None yet.</p>
      )}
    </Section>
  );
}

export function TrySection({ example }: { example: string }): ReactNode {
  return (
    <Section
      title="Try it"
      aside={
        <Link href="/api-reference" className="link">
          API reference
        </Link>
      }
    >
      <CodeBlock>{example}</CodeBlock>
      <div className="mt-3 flex flex-wrap items-center justify-between gap-3">
        <p className="text-soft">
          Put the secret in <code className="font-mono text-xs">PAYDESK_CLIENT_SECRET</code> first. It needs curl and
          jq.
        </p>
        <CopyButton text={example} label="Copy example" />
      </div>
    </Section>
  );
}

export function ScopesSection({ scopes }: { scopes: Scope[] }): ReactNode {
  return (
    <Section title="Scopes">
      <ul className="divide-y rounded-lg border px-4">
        {scopes.map((scope) => (
          <li key={scope} className="flex items-baseline justify-between gap-x-6 py-2 max-sm:flex-col">
            {SCOPE_MEANINGS[scope].label}
            <code className="shrink-0 font-mono text-soft text-xs">{scope}</code>
          </li>
        ))}
      </ul>
    </Section>
  );
}
