import { ChevronLeft, ChevronRight } from "lucide-react";
import type { Metadata } from "next";
import type { ReactNode } from "react";
import { load, loadList, readQuery, type SearchProps } from "@/app/_server/load";
import { requireContext } from "@/app/_server/session";
import { ImportStatementButton } from "@/app/(dashboard)/reconciliation/import-button";
import { Button } from "@/components/base/ui/button";
import { Callout } from "@/components/base/ui/callout";
import { ButtonLink, Link } from "@/components/base/ui/link";
import { Section } from "@/components/base/ui/section";
import { CloseDialog, ReopenDialog } from "@/components/books/closing/dialogs";
import { MovedFacts } from "@/components/books/closing/moved";
import { MonthStanding } from "@/components/books/closing/standing";
import { ReconciliationHeader } from "@/components/books/reconciliation/header";
import { MonthChecks } from "@/components/books/reconciliation/month-checks";
import { nameMonth } from "@/lib/base/days";
import { FLOAT_PATH } from "@/lib/base/paths";
import { dateIn, monthOf } from "@/lib/base/schedules/calendar";
import { getStanding } from "@/lib/books/closing/get";
import { describeChecks, MONTH_PATH, monthAddress } from "@/lib/books/closing/rules";
import { JOURNAL_PATH } from "@/lib/books/exports/journal/rules";
import { getMonthEnd } from "@/lib/books/reconciliation/month";
import { can } from "@/lib/platform/access/context";
import { closeMonthAction, reopenMonthAction } from "./actions";

export const metadata: Metadata = { title: "Month end" };

export default async function MonthEndPage(props: SearchProps): Promise<ReactNode> {
  const ctx = await requireContext();
  const asked = await loadList(getMonthEnd(ctx, await readQuery(props)));
  const month = asked.ok ? asked.value : await load(getMonthEnd(ctx, {}));
  const standing = await load(getStanding(ctx, month));
  const name = nameMonth(month.from);
  const checks = describeChecks(month).map((check) =>
    check.path?.startsWith(FLOAT_PATH) && !can(ctx, "ledger.read") ? { ...check, path: undefined } : check,
  );
  const step = (by: number, label: string, icon: ReactNode) => (
    <ButtonLink href={monthAddress(dateIn(monthOf(month.from) + by, 1))} aria-label={label}>
      {icon}
    </ButtonLink>
  );
  return (
    <>
      <ReconciliationHeader path={MONTH_PATH} text="What is left to do before a month's books agree with your bank's.">
        <ImportStatementButton ctx={ctx} />
      </ReconciliationHeader>
      <div className="grid max-w-3xl grid-cols-1 gap-4">
        {!asked.ok && <Callout tone="bad">{asked.message} This is the current month.</Callout>}
        <Section
          title={month.open ? `${name}, so far` : name}
          aside={
            <nav aria-label="Months" className="flex gap-2 self-center">
              {step(-1, "Previous month", <ChevronLeft />)}
              {month.open ? (
                <Button disabled aria-label="Next month">
                  <ChevronRight />
                </Button>
              ) : (
                step(1, "Next month", <ChevronRight />)
              )}
            </nav>
          }
        >
          <div className="grid grid-cols-1 gap-4">
            <MonthStanding ctx={ctx} span={month} standing={standing} />
            <MonthChecks checks={checks} />
            <div className="empty:hidden">
              {standing.closable && (
                <CloseDialog
                  {...standing.closable}
                  name={name}
                  month={month.from.slice(0, 7)}
                  submit={closeMonthAction}
                />
              )}
              {standing.closedBy && standing.latest && can(ctx, "ledger.reopen") && (
                <ReopenDialog name={name} id={standing.closedBy.id} submit={reopenMonthAction} />
              )}
            </div>
          </div>
        </Section>
        <Section title="Money moved">
          <MovedFacts moved={month.moved} />
        </Section>
        {can(ctx, "exports.read") && (
          <p className="text-soft">
            Then take{" "}
            <Link href={`${JOURNAL_PATH}?from=${month.from}&to=${month.to}`} className="link underline">
              the month's journal
            </Link>{" "}
            to your accounting software.
          </p>
        )}
      </div>
    </>
  );
}
