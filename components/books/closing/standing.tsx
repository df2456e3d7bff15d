import type { ReactNode } from "react";
import { Callout } from "@/components/base/ui/callout";
import { ButtonLink, Link } from "@/components/base/ui/link";
import { Time } from "@/components/base/ui/time";
import { nameMonth } from "@/lib/base/days";
import { pathOf } from "@/lib/base/paths";
import type { Span } from "@/lib/base/types/totals";
import type { Standing } from "@/lib/books/closing/get";
import { monthAddress } from "@/lib/books/closing/rules";
import { type Context, can } from "@/lib/platform/access/context";

/** Says that a month is closed, or which one to close, and leads to its kept reports. */
export function MonthStanding({ ctx, span, standing }: { ctx: Context; span: Span; standing: Standing }): ReactNode {
  const { closedBy, reopened, next } = standing;
  const reads = can(ctx, "ledger.read");
  return (
    <>
      {closedBy && (
        <Callout
          tone="good"
          title={closedBy.lastDay === span.to ? "Closed" : `Closed with ${nameMonth(closedBy.lastDay)}`}
          action={reads && <ButtonLink href={pathOf(closedBy.id)}>Open the kept report</ButtonLink>}
        >
          Its figures have not changed since <Time at={closedBy.createdAt} zone={ctx.timeZone} />. The checks below show
          how things stand now.
        </Callout>
      )}
      {next && next < span.from && can(ctx, "reconciliation.write") && (
        <p className="text-soft">
          <Link href={monthAddress(next)} className="link underline">
            {nameMonth(next)}
          </Link>{" "}
          has ended, and is not closed yet.
        </p>
      )}
      {reads &&
        reopened.map(({ id, createdAt }) => (
          <p key={id} className="text-soft">
            It was closed on <Time at={createdAt} zone={ctx.timeZone} />, and reopened.{" "}
            <Link href={pathOf(id)} className="link underline">
              Open that report
            </Link>
          </p>
        ))}
    </>
  );
}
