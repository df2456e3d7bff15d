import type { Metadata } from "next";
import type { ReactNode } from "react";
import { load, loadResource, type SearchProps } from "@/app/_server/load";
import { Link } from "@/components/base/ui/link";
import { Money } from "@/components/base/ui/money";
import { ReconciliationHeader } from "@/components/books/reconciliation/header";
import { paymentColumns } from "@/components/movements/payments/columns";
import { ListView } from "@/components/platform/table/list-view";
import { counted } from "@/lib/base/counts";
import { getClearing } from "@/lib/books/settlements/clearing";
import { unsettledResource } from "@/lib/books/settlements/resource";
import { AGES } from "@/lib/books/settlements/unsettled";

export const metadata: Metadata = { title: "Not settled" };

const PATH = "/reconciliation/unsettled";

export default async function UnsettledPage(props: SearchProps): Promise<ReactNode> {
  const { ctx, ...list } = await loadResource(unsettledResource, props);
  const { ages, balance, deposits, owedBack, other } = await load(getClearing(ctx));
  const parts = Object.entries({
    "These payments": ages.reduce((sum, { total }) => sum + total, 0),
    "Direct deposits that are not settled": deposits,
    "Refunds and reversals still to be taken off": owedBack,
    "Settlements' differences, and other postings": other,
  }).filter(([, amount], index) => index === 0 || amount !== 0);
  return (
    <>
      <ReconciliationHeader
        path={PATH}
        text="Payments that no paid settlement holds, and that no bank line is matched to."
      />
      <nav aria-label="Age" className="mb-4 grid grid-cols-2 gap-3 lg:grid-cols-4">
        {ages.map(({ age, count, total }) => (
          <Link
            key={age}
            href={list.query.age === age ? PATH : `${PATH}?age=${age}`}
            aria-current={list.query.age === age ? "true" : undefined}
            className="grid rounded-lg border p-3 hover:bg-subtle aria-[current]:border-accent"
          >
            <span className="text-soft">{AGES[age].label}</span>
            <span className="font-semibold text-lg">
              <Money amount={total} />
            </span>
            <span className="text-soft text-xs">{counted(count, "payment")}</span>
          </Link>
        ))}
      </nav>
      <dl className="mb-4 grid max-w-md gap-1">
        {[...parts, ["Payments clearing, in the ledger", balance] as const].map(([label, amount]) => (
          <div key={label} className="flex justify-between gap-4 last:border-t last:pt-1 last:font-medium">
            <dt>{label}</dt>
            <dd>
              <Money amount={amount} />
            </dd>
          </div>
        ))}
      </dl>
      <ListView
        {...list}
        columns={paymentColumns(ctx)}
        search="Search by reference, customer or amount"
        amounts
        empty={{
          title: "Nothing is waiting",
          text: "A payment is here from when it completes until its settlement is paid, or a bank line is matched to it.",
        }}
      />
    </>
  );
}
