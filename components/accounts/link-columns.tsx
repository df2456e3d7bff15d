import type { ReactNode } from "react";
import { dateColumn } from "@/components/table/columns";
import type { Column } from "@/components/table/data-table";
import { Badge, type Tone } from "@/components/ui/badge";
import type { Context } from "@/lib/access/context";
import type { LinkRow } from "@/lib/linking/list";
import { type LinkStanding, standingOf } from "@/lib/linking/rules";

const STANDINGS: Record<LinkStanding, { label: string; tone: Tone }> = {
  open: { label: "Waiting", tone: "info" },
  identifying: { label: "Nearly done", tone: "info" },
  done: { label: "Done", tone: "good" },
  cancelled: { label: "Cancelled", tone: "neutral" },
  expired: { label: "Expired", tone: "neutral" },
};

export function LinkBadge({ link }: { link: LinkRow }): ReactNode {
  const { label, tone } = STANDINGS[standingOf(link)];
  return <Badge tone={tone}>{label}</Badge>;
}

export function linkColumns(ctx: Context): Column<LinkRow>[] {
  return [
    { header: "Customer", kind: "fill", cell: (link) => link.customerName },
    { header: "Status", cell: (link) => <LinkBadge link={link} /> },
    dateColumn("Created", ctx),
  ];
}
