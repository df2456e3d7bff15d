import type { ReactNode } from "react";
import { cardHeading } from "@/components/cards/headings";
import { buttonStyle } from "@/components/ui/button";
import { Facts } from "@/components/ui/facts";
import { Panel } from "@/components/ui/panel";
import { Time } from "@/components/ui/time";
import { chargeFailure } from "@/lib/charges/failures";
import { collectionFailure } from "@/lib/collections/failures";
import type { Visit } from "@/lib/links/visit";
import { formatMoney } from "@/lib/money/format";
import type { Checkout } from "@/lib/payments/checkout";
import type { Method } from "@/lib/status/types";
import { AutoRefresh } from "./auto-refresh";
import { CLOSED, DONE, LEFT, reassurance, WAITING } from "./outcome";

const PAY_LABELS: Partial<Record<Method, string>> = { link: "Pay by bank", card_page: "Pay by card" };

function heading(checkout: Checkout, visit: Visit): { icon?: ReactNode; title: string; text: string | null } {
  const { merchant, status, payUrl } = checkout;
  const askAgain = `Nothing was paid. Ask ${merchant} for a new link.`;
  if (status === "succeeded")
    return { icon: DONE, title: "Payment confirmed", text: `You have paid ${merchant}. You can close this page.` };
  const byCard = checkout.method === "card_direct" && cardHeading(checkout);
  if (byCard) return byCard;
  if (status === "queued" || (status === "pending" && checkout.method === "card" && !payUrl)) {
    return checkout.method === "link" || checkout.method === "card_page"
      ? { icon: WAITING, title: "Getting your payment ready", text: "This page updates by itself." }
      : {
          icon: WAITING,
          title: "Waiting for your bank",
          text: "This page updates by itself. Do not pay again meanwhile.",
        };
  }
  const failure =
    status === "failed" &&
    checkout.method !== "link" &&
    (checkout.method === "card" ? collectionFailure : chargeFailure)(checkout.statusReason);
  if (failure)
    return {
      icon: CLOSED,
      title: "The payment did not complete",
      text: `${failure.what} Ask ${merchant} what to do next.`,
    };
  if (status === "cancelled") return { icon: CLOSED, title: "This link was cancelled", text: askAgain };
  if (status === "expired") return { icon: CLOSED, title: "This link has expired", text: askAgain };
  if (status !== "pending") return { icon: CLOSED, title: "This link cannot be paid", text: askAgain };
  if (!payUrl && !checkout.choice)
    return {
      icon: WAITING,
      title: "This link's time is up",
      text: "If you have just paid, the confirmation will still show here.",
    };
  if (visit === "first" || checkout.choice)
    return { title: `Pay ${formatMoney(checkout.amount, checkout.currency)}`, text: checkout.description };
  if (visit === "left") return LEFT;
  return {
    icon: WAITING,
    title: "No payment confirmed yet",
    text: "If you approved it at your bank, wait here: this page updates by itself. If you did not finish, you can try again.",
  };
}

interface Props {
  checkout: Checkout;
  visit: Visit;
  /** The choice of an account, where there is one. */
  children?: ReactNode;
}

/** What a customer sees. */
export function CheckoutView({ checkout, visit, children }: Props): ReactNode {
  const { status, payUrl, expiresAt, timeZone } = checkout;
  return (
    <Panel brand={checkout.merchant} {...heading(checkout, visit)} footer={reassurance(checkout.mode)}>
      <Facts
        layout="rows"
        facts={{
          Amount: formatMoney(checkout.amount, checkout.currency),
          Reference: checkout.reference,
          "Link expires": (payUrl || checkout.choice || checkout.card) && expiresAt && (
            <Time at={expiresAt} zone={timeZone} />
          ),
          Paid: status === "succeeded" && <Time at={checkout.statusAt} zone={timeZone} />,
          Refunded: checkout.refunded > 0 && formatMoney(checkout.refunded, checkout.currency),
        }}
      />
      {payUrl && (
        <a href={payUrl} className={buttonStyle(visit === "returned" ? "secondary" : "primary", "large")}>
          {visit !== "first" ? "Try again" : (PAY_LABELS[checkout.method] ?? "Approve at your bank")}
        </a>
      )}
      {children}
      {(status === "queued" || status === "pending") && <AutoRefresh />}
    </Panel>
  );
}
