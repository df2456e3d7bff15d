import type { ReactNode } from "react";
import { buttonStyle } from "@/components/base/ui/button";
import { Facts } from "@/components/base/ui/facts";
import { Time } from "@/components/base/ui/time";
import { AutoRefresh } from "@/components/platform/customer-links/auto-refresh";
import { BrandPanel } from "@/components/platform/customer-links/brand";
import {
  CLOSED,
  DONE,
  FAILED,
  type Heading,
  LEFT,
  mayClose,
  reassurance,
  WAITING,
} from "@/components/platform/customer-links/outcome";
import { BackButton } from "@/components/platform/shop/back-button";
import { formatInstant } from "@/lib/base/days";
import type { SubscriptionView } from "@/lib/billing/subscriptions/view";
import type { Visit } from "@/lib/platform/customer-links/visit";

function heading(view: SubscriptionView, visit: Visit): Heading {
  const { merchant, status } = view;
  const askAgain = `Nothing will be collected. Ask ${merchant} for a new link.`;
  if (view.cancelling)
    return { icon: WAITING, title: "This subscription is being cancelled", text: "There is nothing for you to do." };
  if (status === "active")
    return { icon: DONE, title: "You are subscribed", text: `To cancel, ask ${merchant}.${mayClose(view)}` };
  if (status === "cancelled")
    return { icon: CLOSED, title: "This subscription was cancelled", text: "No new payments will fall due." };
  if (status === "expired") return { icon: CLOSED, title: "This link has expired", text: askAgain };
  if (status === "queued")
    return { icon: WAITING, title: "Getting your subscription ready", text: "This page updates by itself." };
  if (status !== "pending") return { icon: CLOSED, title: "This link cannot be used", text: askAgain };
  if (view.unconfirmed && (visit === "returned" || !view.approveUrl))
    return {
      title: "Your approval shows here later",
      text: `If you approved it, you are subscribed, and this page says so after the first payment. If you did not, ${view.approveUrl ? "you can try again" : `ask ${merchant} for a new link`}.`,
    };
  if (!view.approveUrl)
    return {
      icon: WAITING,
      title: "This link's time is up",
      text: "If you have just approved, the confirmation will still show here.",
    };
  if (visit === "first")
    return { title: `Subscribe to ${view.planName}`, text: "Nothing is collected until you approve it." };
  if (visit === "left") return LEFT;
  if (visit === "failed") return FAILED;
  return {
    icon: WAITING,
    title: "No approval confirmed yet",
    text: "If you approved it, wait here: this page updates by itself. If you did not finish, you can try again.",
  };
}

/** What a customer sees. */
export function SubscribePage({ view, visit }: { view: SubscriptionView; visit: Visit }): ReactNode {
  const { status, approveUrl, nextCollectionAt, timeZone } = view;
  const footer = view.mode === "test" ? reassurance("test") : "You approve this, and choose how to pay, at Stitch.";
  return (
    <BrandPanel brand={view.brand} {...heading(view, visit)} footer={footer}>
      {(approveUrl || status === "active") && <p className="text-center font-medium text-base">{view.sentence}</p>}
      <Facts
        facts={{
          Plan: view.planName,
          Reference: view.reference,
          "Approve by": approveUrl && <Time at={view.expiresAt} zone={timeZone} />,
          "Next collection day": nextCollectionAt && formatInstant(nextCollectionAt, { timeZone, dateStyle: "medium" }),
        }}
      />
      {approveUrl && (
        <a href={approveUrl} className={buttonStyle(visit === "returned" ? "secondary" : "primary", "large")}>
          {visit !== "first" ? "Try again" : "Continue to approve"}
        </a>
      )}
      <BackButton
        back={view.back}
        merchant={view.merchant}
        open={status === "queued" || (approveUrl !== null && !(view.unconfirmed && visit === "returned"))}
      />
      {(status === "queued" || status === "pending" || view.cancelling) && <AutoRefresh />}
    </BrandPanel>
  );
}
