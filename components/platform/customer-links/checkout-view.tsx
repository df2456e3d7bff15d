import type { ReactNode } from "react";
import { buttonStyle } from "@/components/base/ui/button";
import { Facts } from "@/components/base/ui/facts";
import { ButtonLink } from "@/components/base/ui/link";
import { Time } from "@/components/base/ui/time";
import { cardHeading } from "@/components/movements/rails/cards/headings";
import { BackButton } from "@/components/platform/shop/back-button";
import { formatMoney } from "@/lib/base/money/format";
import type { Method } from "@/lib/base/types/movements";
import type { Checkout } from "@/lib/movements/checkout/get";
import { isRequest, nameLinkMethods } from "@/lib/movements/payments/link-methods";
import { neverArrived, shortfall } from "@/lib/movements/payments/rules";
import { chargeFailure } from "@/lib/movements/rails/linked-account/failures";
import { collectionFailure } from "@/lib/movements/shared/debit-failures";
import type { Visit } from "@/lib/platform/customer-links/visit";
import { AutoRefresh } from "./auto-refresh";
import { BrandPanel } from "./brand";
import { CLOSED, DONE, FAILED, type Heading, LEFT, mayClose, PARTLY, reassurance, WAITING } from "./outcome";

const PAY_LABELS: Partial<Record<Method, string>> = {
  link: "Pay by bank",
  card_page: "Pay by card",
  choice: "Choose how to pay",
};

function paidHeading(checkout: Checkout): Heading {
  const { merchant } = checkout;
  if (neverArrived(checkout)) {
    const text = `You approved it, but the money has not reached ${merchant}. Check whether it left your account, and speak to them before you pay again.`;
    return { icon: PARTLY, title: "The payment has not arrived", text };
  }
  const short = shortfall(checkout);
  const difference = formatMoney(Math.abs(short), checkout.currency);
  if (short > 0) {
    const text = `It was ${difference} less than ${merchant} asked for. Ask them how to pay the rest.`;
    return { icon: PARTLY, title: "Part of the payment arrived", text };
  }
  const text =
    short < 0
      ? `You have paid ${merchant} ${difference} more than they asked for. Ask them about the difference.`
      : `You have paid ${merchant}.${mayClose(checkout)}`;
  return { icon: DONE, title: "Payment confirmed", text };
}

function heading(checkout: Checkout, visit: Visit): Heading {
  const { merchant, status, payUrl } = checkout;
  const askAgain = `Nothing was paid. Ask ${merchant} for a new link.`;
  if (status === "succeeded") return paidHeading(checkout);
  if (checkout.withdrawn) {
    const text = `${merchant} no longer asks you to approve this. If you just did, the result will show here.`;
    return { icon: CLOSED, title: "This request was withdrawn", text };
  }
  const byCard = checkout.method === "card_direct" && cardHeading(checkout);
  if (byCard) return byCard;
  if (status === "pending" && checkout.method === "card" && checkout.expiresAt) {
    const text = `Your mandate with ${merchant} has stopped, so this payment can no longer be approved here.`;
    return { icon: CLOSED, title: "This link is closed", text };
  }
  if (status === "queued" || (status === "pending" && checkout.method === "card" && !payUrl)) {
    return isRequest(checkout.method)
      ? { icon: WAITING, title: "Getting your payment ready", text: "This page updates by itself." }
      : {
          icon: WAITING,
          title: "Waiting for your bank",
          text: "This page updates by itself. Do not pay again meanwhile.",
        };
  }
  const failure =
    status === "failed" &&
    !isRequest(checkout.method) &&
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
  if (visit === "failed") return FAILED;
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
  const { status, payUrl, expiresAt, timeZone, askedAmount } = checkout;
  const open = status === "queued" || status === "pending";
  return (
    <BrandPanel brand={checkout.brand} {...heading(checkout, visit)} footer={reassurance(checkout.mode)}>
      <Facts
        facts={{
          [askedAmount === null ? "Amount" : "Amount received"]: formatMoney(checkout.amount, checkout.currency),
          "Amount asked": askedAmount !== null && formatMoney(askedAmount, checkout.currency),
          Reference: checkout.reference,
          "Link expires": (payUrl || checkout.choice || checkout.card) && expiresAt && (
            <Time at={expiresAt} zone={timeZone} />
          ),
          [neverArrived(checkout) ? "Approved" : "Paid"]: status === "succeeded" && (
            <Time at={checkout.statusAt} zone={timeZone} />
          ),
          Refunded: checkout.refunded > 0 && formatMoney(checkout.refunded, checkout.currency),
        }}
      />
      {payUrl && (
        <a href={payUrl} className={buttonStyle(visit === "returned" ? "secondary" : "primary", "large")}>
          {visit !== "first" ? "Try again" : (PAY_LABELS[checkout.method] ?? "Approve at your bank")}
        </a>
      )}
      {payUrl && checkout.method === "choice" && (
        <p className="text-center text-soft text-xs">{nameLinkMethods(checkout.methods ?? [])}</p>
      )}
      {children}
      {checkout.receiptPath && (
        <ButtonLink href={checkout.receiptPath} size="large">
          View receipt
        </ButtonLink>
      )}
      <BackButton back={checkout.back} merchant={checkout.merchant} open={open} />
      {open && <AutoRefresh />}
    </BrandPanel>
  );
}
