import type { Column } from "@/components/table/data-table";
import { Badge } from "@/components/ui/badge";
import { Time } from "@/components/ui/time";
import type { Context } from "@/lib/access/context";
import type { ConnectionView } from "@/lib/connections/get";
import { PROVIDER_NAMES } from "@/lib/connections/providers";
import { HealthBadge } from "./health";

export function connectionColumns({ timeZone }: Context): Column<ConnectionView>[] {
  const time = (at: Date | null) => at && <Time at={at} zone={timeZone} />;
  return [
    {
      header: "Name",
      kind: "fill",
      cell: ({ name, isDefault }) => (
        <>
          <span className="mr-1">{name}</span> {isDefault && <Badge tone="neutral">Default</Badge>}
        </>
      ),
    },
    { header: "Provider", wide: true, cell: ({ provider }) => PROVIDER_NAMES[provider] },
    { header: "Health", cell: (connection) => <HealthBadge connection={connection} /> },
    {
      header: "Client ID",
      kind: "fill",
      wide: true,
      cell: ({ clientId, provider }) => provider === "stitch" && <span className="font-mono text-xs">{clientId}</span>,
    },
    { header: "Last token", wide: true, cell: ({ tokenAt }) => time(tokenAt) },
    { header: "Last webhook", wide: true, cell: ({ webhookAt }) => time(webhookAt) },
  ];
}
