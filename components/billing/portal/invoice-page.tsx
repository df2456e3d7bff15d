import { Download } from "lucide-react";
import type { ReactNode } from "react";
import { buttonStyle } from "@/components/base/ui/button";
import { Facts } from "@/components/base/ui/facts";
import { Money } from "@/components/base/ui/money";
import { CLOSED, DONE, type Heading } from "@/components/platform/customer-links/outcome";
import { dayWithYear } from "@/lib/base/days";
import { formatMoney } from "@/lib/base/money/format";
import type { InvoiceView } from "@/lib/billing/portal/view";
import { CARD, Frame, List, Row } from "./frame";
import { Paying, type PortalProps, Receipts } from "./paying";

function heading({ invoice, merchant, outstanding }: InvoiceView): Heading {
  const { status, paid, description } = invoice;
  if (status === "open") return { title: `You owe ${formatMoney(outstanding)}`, text: description };
  if (status === "void")
    return { icon: CLOSED, title: "This invoice is void", text: `${merchant} has cancelled it. Do not pay it.` };
  if (status === "written_off")
    return { icon: CLOSED, title: "This invoice is closed", text: `To pay the rest, contact ${merchant}.` };
  return { icon: DONE, title: `This invoice is ${paid > 0 ? "paid" : "credited"}`, text: "Nothing is owed on it." };
}

export function InvoicePage(props: PortalProps<InvoiceView>): ReactNode {
  const { view, path } = props;
  const { reference, status, amount, paid, credited, issuedOn, dueOn } = view.invoice;
  const { icon, title, text } = heading(view);
  return (
    <Frame brand={view.letterhead} mode={view.mode}>
      <div className={CARD}>
        <div className="grid justify-items-center gap-1 text-center" aria-live="polite">
          {icon}
          <h1 className="font-semibold text-2xl">{title}</h1>
          {view.overdue > 0 && <p className="text-bad">It is overdue.</p>}
          {text && <p className="text-soft">{text}</p>}
        </div>
        <Facts
          facts={{
            Invoice: reference,
            Issued: dayWithYear(issuedOn),
            Due: status === "open" && dayWithYear(dueOn),
            Total: formatMoney(amount),
            Credited: credited > 0 && formatMoney(credited),
            Paid: paid > 0 && formatMoney(paid),
          }}
        />
        <Paying {...props} />
      </div>
      <a href={`${path}/pdf`} className={buttonStyle("secondary", "large")}>
        <Download /> Invoice (PDF)
      </a>
      <List
        title="Credit notes"
        rows={view.creditNotes.map(({ id, amount }) => (
          <Row
            key={id}
            href={`${path}/pdf?note=${id}`}
            title="Credit note (PDF)"
            lines={[]}
            end={<Money amount={amount} />}
          />
        ))}
      />
      <Receipts {...props} />
    </Frame>
  );
}
