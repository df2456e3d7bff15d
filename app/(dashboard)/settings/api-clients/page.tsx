import type { Metadata } from "next";
import type { ReactNode } from "react";
import type { SearchProps } from "@/app/_server/load";
import { loadList, readQuery } from "@/app/_server/load";
import { requireContext } from "@/app/_server/session";
import { CreateClientDialog } from "@/components/api-clients/client-dialogs";
import { clientColumns } from "@/components/api-clients/columns";
import { SettingsHeader } from "@/components/settings/settings-header";
import { ListView } from "@/components/table/list-view";
import { buttonStyle } from "@/components/ui/button";
import { Link } from "@/components/ui/link";
import { can } from "@/lib/access/context";
import { listApiClients } from "@/lib/api-clients/list";
import { CLIENT_STATUS_LABELS } from "@/lib/api-clients/words";
import { createApiClientAction } from "./actions";

export const metadata: Metadata = { title: "API clients" };

export default async function ApiClientsPage(props: SearchProps): Promise<ReactNode> {
  const ctx = await requireContext();
  const query = await readQuery(props);
  const result = await loadList(listApiClients(ctx, query));
  return (
    <>
      <SettingsHeader ctx={ctx} current="api-clients">
        <Link href="/settings/api-clients/issuers" className={buttonStyle()}>
          Trusted issuers
        </Link>
        {can(ctx, "clients.write") && <CreateClientDialog create={createApiClientAction} mode={ctx.mode} />}
      </SettingsHeader>
      <p className="mb-2 text-soft">
        Programs that may call Paydesk in {ctx.mode} mode. The{" "}
        <Link href="/api-reference" className="link underline">
          API reference
        </Link>{" "}
        lists what they can do.
      </p>
      <ListView
        path="/settings/api-clients"
        query={query}
        result={result}
        columns={clientColumns(ctx)}
        tabs={{ "": "All", ...CLIENT_STATUS_LABELS }}
        search="Search by name, id or end of secret"
        empty={{
          title: `No ${ctx.mode} API clients yet`,
          text: "Choose New API client to give your shop or another program an id and a secret of its own.",
        }}
      />
    </>
  );
}
