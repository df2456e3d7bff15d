import type { ReactNode } from "react";
import { buttonStyle } from "@/components/base/ui/button";
import { Facts } from "@/components/base/ui/facts";
import { AutoRefresh } from "@/components/platform/customer-links/auto-refresh";
import { BrandPanel } from "@/components/platform/customer-links/brand";
import {
  CLOSED,
  DONE,
  FAILED,
  type Heading,
  LEFT,
  reassurance,
  WAITING,
} from "@/components/platform/customer-links/outcome";
import { BackButton } from "@/components/platform/shop/back-button";
import { hasEnded } from "@/lib/base/types/agreements";
import type { MandateKind } from "@/lib/base/types/mandates";
import { consentProblem } from "@/lib/billing/mandates/reasons";
import { isStanding } from "@/lib/billing/mandates/rules";
import type { ConsentView } from "@/lib/billing/mandates/view";
import { KIND_LABELS } from "@/lib/billing/mandates/words";
import type { Visit } from "@/lib/platform/customer-links/visit";
import { TermsCard } from "./terms-card";

const ASKS: Record<MandateKind, { title: string; button: string; done: string }> = {
  debicheck: { title: "Authorize a debit order", button: "Continue to your bank", done: "Your debit order is set up" },
  capitec: { title: "Authorize Capitec Pay", button: "Continue to Capitec", done: "Capitec Pay is set up" },
  card: { title: "Save your card", button: "Enter card details", done: "Your card is saved" },
};

function pendingHeading({ kind, merchant, statusReason }: ConsentView, visit: Visit): Heading {
  const problem = consentProblem(statusReason);
  if (problem) return { icon: CLOSED, title: "Not authorized yet", text: `${problem.what} ${problem.retry}` };
  if (visit === "first")
    return { title: ASKS[kind].title, text: `${merchant} asks to collect from you on these terms.` };
  if (visit === "left") return LEFT;
  if (visit === "failed") return FAILED;
  return {
    icon: WAITING,
    title: "Not confirmed yet",
    text: "If you approved it, wait here: this page updates by itself. If you did not finish, you can try again.",
  };
}

function processingText({ statusReason }: ConsentView): string {
  if (statusReason === "delayed")
    return "Banks take these requests from 03:00 to 19:00. Yours will ask you to approve it once they open. You can close this page.";
  return statusReason === "rms"
    ? "Your bank had no answer from you, so this is being registered as an ordinary debit order."
    : "This page updates by itself.";
}

function heading(view: ConsentView, visit: Visit): Heading {
  const { merchant } = view;
  const askAgain = `Ask ${merchant} for a new link.`;
  if (view.ending)
    return { icon: CLOSED, title: "This mandate is being ended", text: "No new collection will be started." };
  switch (view.status) {
    case "queued":
      return { icon: WAITING, title: "Getting your mandate ready", text: "This page updates by itself." };
    case "pending":
      return pendingHeading(view, visit);
    case "processing":
      return { icon: WAITING, title: "Waiting for your bank", text: processingText(view) };
    case "active":
      return {
        icon: DONE,
        title: ASKS[view.kind].done,
        text: view.rms
          ? `It was registered as an ordinary debit order, without your approval at the bank. If you did not agree to it, tell ${merchant} or your bank.`
          : `${merchant} can now collect on these terms. To stop, ask them or your bank.`,
      };
    case "paused":
      return { icon: WAITING, title: "This mandate is paused", text: "Nothing is collected for now." };
    case "failed":
      return {
        icon: CLOSED,
        title: "This mandate was not set up",
        text: `${consentProblem(view.statusReason)?.what ?? ""} ${askAgain}`,
      };
    case "cancelled":
      return { icon: CLOSED, title: "This request was cancelled", text: askAgain };
    case "expired":
      return { icon: CLOSED, title: "This link has expired", text: askAgain };
    case "revoked":
      return { icon: CLOSED, title: "This mandate has ended", text: "No new collection will be started." };
  }
}

/** What a customer sees. */
export function ConsentPage({ view, visit }: { view: ConsentView; visit: Visit }): ReactNode {
  const { status, authorizeUrl } = view;
  const over = hasEnded(status) || view.ending;
  const again = visit !== "first" || view.statusReason !== null;
  return (
    <BrandPanel brand={view.brand} {...heading(view, visit)} footer={reassurance(view.mode)}>
      {!over && <TermsCard kind={view.kind} sentence={view.sentence} dates={status === "paused" ? [] : view.dates} />}
      <Facts
        facts={{
          For: view.description,
          Reference: view.reference,
          Method: KIND_LABELS[view.kind],
          "If funds are short": !over && view.tracking && "Your bank tries for up to 10 days",
        }}
      />
      {authorizeUrl && (
        <a
          href={authorizeUrl}
          className={buttonStyle(visit === "returned" && !view.statusReason ? "secondary" : "primary", "large")}
        >
          {again ? "Try again" : ASKS[view.kind].button}
        </a>
      )}
      <BackButton back={view.back} merchant={view.merchant} open={status === "queued" || authorizeUrl !== null} />
      {!hasEnded(status) && !isStanding(view) && <AutoRefresh />}
    </BrandPanel>
  );
}
