import { Download } from "lucide-react";
import type { ReactNode } from "react";
import { buttonStyle } from "@/components/base/ui/button";
import { Money } from "@/components/base/ui/money";
import { dayWithYear } from "@/lib/base/days";
import { formatMoney } from "@/lib/base/money/format";
import type { Result } from "@/lib/base/result";
import type { AccountView } from "@/lib/billing/portal/view";
import { StepButton } from "./forms";
import { CARD, Frame, List, Row } from "./frame";
import { Paying, type PortalProps, Receipts } from "./paying";

interface Props extends PortalProps<AccountView> {
  toggleReminders: () => Promise<Result<void>>;
}

export function AccountPage(props: Props): ReactNode {
  const { view, path } = props;
  const { merchant, outstanding, overdue, credit, means, reminders } = view;
  return (
    <Frame brand={view.letterhead} mode={view.mode}>
      <div className={CARD}>
        <div className="grid gap-1 text-center" aria-live="polite">
          <p className="text-soft">{view.name}</p>
          <h1 className="font-semibold text-2xl">
            {outstanding > 0 ? `You owe ${formatMoney(outstanding)}` : "You owe nothing"}
          </h1>
          {overdue > 0 && (
            <p className="text-bad">{overdue === outstanding ? "It" : formatMoney(overdue)} is overdue.</p>
          )}
          {credit > 0 && <p className="text-good">You have {formatMoney(credit)} of credit.</p>}
        </div>
        <Paying {...props} />
      </div>
      <List
        title="Invoices"
        rows={view.invoices.map((invoice) => {
          const open = invoice.status === "open";
          return (
            <Row
              key={invoice.reference}
              href={invoice.path}
              title={invoice.reference}
              lines={[open ? `Due ${dayWithYear(invoice.dueOn)}` : dayWithYear(invoice.issuedOn)]}
              end={
                <>
                  <Money amount={open ? invoice.outstanding : invoice.amount} />
                  <span className="font-normal text-soft">{invoice.standing}</span>
                </>
              }
            />
          );
        })}
      />
      {means.length > 0 && (
        <div className="grid grid-cols-1 gap-3">
          <List title="Debits and payment details" rows={means.map((one) => <Row key={one.id} {...one} />)} />
          <a href={`${path}/details`} className={buttonStyle("secondary", "large")}>
            Replace card or bank account
          </a>
        </div>
      )}
      <Receipts {...props} />
      <a href={`${path}/pdf`} className={buttonStyle("secondary", "large")}>
        <Download /> Statement (PDF)
      </a>
      {reminders && (
        <section id="reminders" aria-label="Reminders" className={CARD}>
          <p className="text-soft" aria-live="polite">
            {reminders === "on"
              ? `${merchant} may remind you of what you owe.`
              : "You get no reminders. Invoices, receipts and notices of debits still reach you."}
          </p>
          <StepButton action={props.toggleReminders}>{reminders === "on" ? "Stop" : "Resume"} reminders</StepButton>
        </section>
      )}
    </Frame>
  );
}
