import { CircleCheck, CircleSlash, Clock } from "lucide-react";
import type { ReactNode } from "react";
import { buttonStyle } from "@/components/ui/button";
import { Facts } from "@/components/ui/facts";
import { Panel } from "@/components/ui/panel";
import { Time } from "@/components/ui/time";
import { formatMoney } from "@/lib/money/format";
import type { Checkout } from "@/lib/payments/checkout";
import { AutoRefresh } from "./auto-refresh";

const PAID = <CircleCheck className="size-10 text-good" strokeWidth={1.5} />;
const WAITING = <Clock className="size-10 text-info" strokeWidth={1.5} />;
const CLOSED = <CircleSlash className="size-10 text-soft" strokeWidth={1.5} />;

function heading(checkout: Checkout, returned: boolean): { icon?: ReactNode; title: string; text: string | null } {
  const { merchant, status, payUrl } = checkout;
  const askAgain = `Nothing was paid. Ask ${merchant} for a new link.`;
  if (status === "succeeded")
    return { icon: PAID, title: "Payment confirmed", text: `You have paid ${merchant}. You can close this page.` };
  if (status === "queued")
    return { icon: WAITING, title: "Getting your payment ready", text: "This page updates by itself." };
  if (status === "cancelled") return { icon: CLOSED, title: "This link was cancelled", text: askAgain };
  if (status === "expired") return { icon: CLOSED, title: "This link has expired", text: askAgain };
  if (status !== "pending") return { icon: CLOSED, title: "This link cannot be paid", text: askAgain };
  if (!payUrl)
    return {
      icon: WAITING,
      title: "This link's time is up",
      text: "If you have just paid, the confirmation will still show here.",
    };
  if (!returned) return { title: `Pay ${formatMoney(checkout.amount, checkout.currency)}`, text: checkout.description };
  return {
    icon: WAITING,
    title: "No payment confirmed yet",
    text: "If you approved it at your bank, wait here: this page updates by itself. If you did not finish, you can try again.",
  };
}

/** What a customer sees. `returned` changes the wording of a wait, and nothing else. */
export function CheckoutView({ checkout, returned }: { checkout: Checkout; returned: boolean }): ReactNode {
  const { status, payUrl, expiresAt, timeZone } = checkout;
  return (
    <Panel
      brand={checkout.merchant}
      {...heading(checkout, returned)}
      footer={
        checkout.mode === "test"
          ? "This is a test. No real money moves."
          : "You approve the payment at your own bank, through Stitch."
      }
    >
      <Facts
        layout="rows"
        facts={{
          Amount: formatMoney(checkout.amount, checkout.currency),
          Reference: checkout.reference,
          "Pay by": payUrl && expiresAt && <Time at={expiresAt} zone={timeZone} />,
          Paid: status === "succeeded" && <Time at={checkout.statusAt} zone={timeZone} />,
          Refunded: checkout.refunded > 0 && formatMoney(checkout.refunded, checkout.currency),
        }}
      />
      {payUrl && (
        <a href={payUrl} className={buttonStyle(returned ? "secondary" : "primary", "large")}>
          {returned ? "Try again" : "Pay by bank"}
        </a>
      )}
      {(status === "queued" || status === "pending") && <AutoRefresh />}
    </Panel>
  );
}
