import { ChevronLeft, ChevronRight } from "lucide-react";
import type { Metadata } from "next";
import type { ReactNode } from "react";
import { load, loadList, readQuery, type SearchProps } from "@/app/_server/load";
import { requireContext } from "@/app/_server/session";
import { setRetryPolicyAction } from "@/app/(dashboard)/mandates/collection-actions";
import { EntryList } from "@/components/collections/entry-list";
import { MonthGrid } from "@/components/collections/month-grid";
import { PolicyDialog } from "@/components/collections/policy-dialog";
import { buttonStyle } from "@/components/ui/button";
import { Callout } from "@/components/ui/callout";
import { Link } from "@/components/ui/link";
import { PageHeader } from "@/components/ui/page-header";
import { Section } from "@/components/ui/section";
import { can } from "@/lib/access/context";
import { getCalendar } from "@/lib/collections/calendar";
import { describePolicy } from "@/lib/collections/words";
import { formatInstant } from "@/lib/days";
import { dateIn, monthOf } from "@/lib/schedules/calendar";

export const metadata: Metadata = { title: "Collection calendar" };

export default async function CalendarPage(props: SearchProps): Promise<ReactNode> {
  const ctx = await requireContext();
  const asked = await loadList(getCalendar(ctx, await readQuery(props)));
  const calendar = asked.ok ? asked.value : await load(getCalendar(ctx, {}));
  const { month, today, policy } = calendar;
  const pathTo = (step: number): string => `/mandates/calendar?month=${dateIn(monthOf(month) + step, 1).slice(0, 7)}`;
  return (
    <>
      <PageHeader
        title="Collection calendar"
        back={{ href: "/mandates", label: "Mandates" }}
        text={`DebiCheck moves off weekends and public holidays. ${describePolicy(policy)}`}
      >
        {can(ctx, "collections.write") && <PolicyDialog policy={policy} save={setRetryPolicyAction} />}
      </PageHeader>
      <div className="grid grid-cols-1 gap-8">
        {!asked.ok && <Callout tone="bad">{asked.message} This is the current month.</Callout>}
        <Section
          title={formatInstant(new Date(month), { timeZone: "UTC", month: "long", year: "numeric" })}
          aside={
            <nav aria-label="Months" className="flex gap-2 self-center">
              {!today.startsWith(month) && (
                <Link href="/mandates/calendar" className={buttonStyle()}>
                  Today
                </Link>
              )}
              <Link href={pathTo(-1)} aria-label="Previous month" className={buttonStyle()}>
                <ChevronLeft />
              </Link>
              <Link href={pathTo(1)} aria-label="Next month" className={buttonStyle()}>
                <ChevronRight />
              </Link>
            </nav>
          }
        >
          <MonthGrid calendar={calendar} />
        </Section>
        <EntryList calendar={calendar} />
      </div>
    </>
  );
}
