import type { Metadata } from "next";
import type { ReactNode } from "react";
import { load, loadList, readQuery, type SearchProps } from "@/app/_server/load";
import { requireContext } from "@/app/_server/session";
import { paymentColumns } from "@/components/payments/columns";
import { ReconciliationHeader } from "@/components/reconciliation/header";
import { ListView } from "@/components/table/list-view";
import { Link } from "@/components/ui/link";
import { Money } from "@/components/ui/money";
import { counted } from "@/lib/counts";
import { AGES, listUnsettled, unsettledByAge } from "@/lib/settlements/unsettled";

export const metadata: Metadata = { title: "Not settled" };

const PATH = "/reconciliation/unsettled";

export default async function UnsettledPage(props: SearchProps): Promise<ReactNode> {
  const ctx = await requireContext();
  const query = await readQuery(props);
  return (
    <>
      <ReconciliationHeader
        path={PATH}
        text="Payment links and charges to linked accounts that no paid settlement holds. Stitch's settlements name no other payments. One straight into your own account is never settled."
      />
      <nav aria-label="Age" className="mb-4 grid grid-cols-2 gap-3 lg:grid-cols-4">
        {(await load(unsettledByAge(ctx))).map(({ age, count, total }) => (
          <Link
            key={age}
            href={query.age === age ? PATH : `${PATH}?age=${age}`}
            aria-current={query.age === age ? "true" : undefined}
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
      <ListView
        path={PATH}
        query={query}
        result={await loadList(listUnsettled(ctx, query))}
        columns={paymentColumns(ctx)}
        search="Search by reference, customer or amount"
        amounts
        empty={{
          title: "Nothing is waiting",
          text: "A payment is here from when it completes until its settlement is paid.",
        }}
      />
    </>
  );
}
