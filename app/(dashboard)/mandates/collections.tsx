import type { ReactNode } from "react";
import { CollectDialog } from "@/components/collections/collect-dialog";
import { collectionColumns } from "@/components/collections/columns";
import { RunNotice } from "@/components/runs/run-notice";
import { DataTable } from "@/components/table/data-table";
import { Link } from "@/components/ui/link";
import { Section } from "@/components/ui/section";
import { type Context, can } from "@/lib/access/context";
import { now } from "@/lib/clock";
import { openPeriods } from "@/lib/collections/open-periods";
import { describeOutlook } from "@/lib/collections/outlook";
import { whyClosed } from "@/lib/collections/rules";
import { dayOf } from "@/lib/days";
import { listPayments } from "@/lib/payments/list";
import { createCollectionAction, reviewCollectionAction } from "./collection-actions";

interface Props {
  ctx: Context;
  mandate: Parameters<typeof openPeriods>[1];
}

/** A mandate's collections, and the way to make one. */
export async function MandateCollections({ ctx, mandate }: Props): Promise<ReactNode> {
  const [page, periods] = await Promise.all([
    listPayments(ctx, { mandate: mandate.id, limit: 10 }),
    openPeriods(ctx, mandate),
  ]);
  const { id, terms } = mandate;
  const collectable = whyClosed(mandate) === null && (periods.length > 0 || terms.schedule === null);
  return (
    <Section
      title="Collections"
      aside={
        <div className="flex items-center gap-4">
          {page.nextCursor && (
            <Link href={`/transactions?mandate=${id}`} className="link">
              View all
            </Link>
          )}
          {can(ctx, "collections.write") && (
            <CollectDialog
              mandate={{ id, terms, collectable }}
              periods={periods}
              review={reviewCollectionAction}
              create={createCollectionAction}
            />
          )}
        </div>
      }
    >
      <div className="grid grid-cols-1 gap-3">
        <RunNotice payments={page.rows} />
        {page.rows.length > 0 && <DataTable rows={page.rows} columns={collectionColumns(ctx)} />}
        <p className="text-soft empty:hidden">
          {page.rows.length === 0 && "Nothing has been collected yet. "}
          {describeOutlook(mandate, page.rows, dayOf(now(), ctx.timeZone))}
        </p>
      </div>
    </Section>
  );
}
