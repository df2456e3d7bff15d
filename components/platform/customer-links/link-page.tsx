import type { ReactNode } from "react";
import { buttonStyle } from "@/components/base/ui/button";
import { Callout } from "@/components/base/ui/callout";
import { SubmitButton } from "@/components/base/ui/submit-button";
import { BackButton } from "@/components/platform/shop/back-button";
import { describeAccount } from "@/lib/base/banks";
import { LINK_PROBLEMS, type LinkProblem } from "@/lib/base/types/linked-accounts";
import type { LinkView } from "@/lib/parties/linked-accounts/linking/view";
import { AutoRefresh } from "./auto-refresh";
import { BrandPanel } from "./brand";
import { CLOSED, DONE, type Heading, mayClose, reassurance, WAITING } from "./outcome";

const PROBLEMS: Record<LinkProblem, string> = {
  closed: "You left before finishing at your bank. Nothing was changed, and you can try again.",
  failed: "Your bank did not complete it. Nothing was linked. Try again, or use another account.",
  timed_out: "That took more than half an hour, so it was stopped for your safety. Nothing was linked. Try again.",
  replayed: "That page from your bank had been used already, and changed nothing. Start again from here.",
  foreign: "That visit to your bank did not begin in this browser. Nothing was linked. Start again from here.",
  unavailable: "Your bank cannot be reached just now. Nothing was changed. Try again in a few minutes.",
  too_many: "There have been too many tries with this link. Try again in an hour.",
};

function heading({ merchant, standing, account, paymentPath, back }: LinkView): Heading {
  const askAgain = `Nothing was linked. Ask ${merchant} for a new link.`;
  const named = account ? describeAccount(account) : "Your account";
  if (standing === "cancelled") return { icon: CLOSED, title: "This link was cancelled", text: askAgain };
  if (standing === "expired") return { icon: CLOSED, title: "This link has expired", text: askAgain };
  if (standing === "identifying") {
    return {
      icon: WAITING,
      title: "Nearly done",
      text: "Your bank has approved it, and is sending the account's details. This page updates by itself.",
    };
  }
  if (standing === "open") {
    return account && account.status !== "unlinked"
      ? { title: "Log in at your bank again", text: `${merchant} cannot take payments from ${named} until you have.` }
      : {
          title: "Link your bank account",
          text: `Log in at your bank once, and ${merchant} can take your payments from that account.`,
        };
  }
  if (account?.status === "unlinked")
    return {
      icon: CLOSED,
      title: "This account is no longer linked",
      text: `${merchant} cannot use ${named} any more.`,
    };
  if (account?.status === "review") {
    return {
      icon: WAITING,
      title: "Linked, and being checked",
      text: `The name on ${named} is not the one that ${merchant} has for you. They will check it before it is used.`,
    };
  }
  return {
    icon: DONE,
    title: "Account linked",
    text: `${merchant} can now take your payments from ${named}.${paymentPath ? "" : mayClose({ back })}`,
  };
}

interface Props {
  link: LinkView;
  /** From the address, so it changes the wording and nothing else. */
  problem: string | undefined;
  start: () => Promise<void>;
}

/** What a customer sees of a link to add or renew an account. */
export function LinkPage({ link, problem, start }: Props): ReactNode {
  const open = link.standing === "open";
  const known = LINK_PROBLEMS.find((name) => name === problem);
  return (
    <BrandPanel brand={link.brand} {...heading(link)} footer={reassurance(link.mode)}>
      {open && known && <Callout tone="warn">{PROBLEMS[known]}</Callout>}
      {open && !link.account && (
        <ul className="grid list-disc gap-1.5 pl-5 text-soft">
          <li>They see the account's number and holder, and can look up its balance and transactions.</li>
          <li>They never see your bank login.</li>
          <li>You can ask them to unlink it at any time.</li>
        </ul>
      )}
      {open && (
        <form action={start} className="grid">
          <SubmitButton variant="primary" size="large">
            {known ? "Try again" : "Continue to your bank"}
          </SubmitButton>
        </form>
      )}
      {link.paymentPath && (
        <a href={link.paymentPath} className={buttonStyle(link.standing === "done" ? "primary" : "secondary", "large")}>
          Back to your payment
        </a>
      )}
      <BackButton back={link.back} merchant={link.merchant} open={open || link.standing === "identifying"} />
      {link.standing === "identifying" && <AutoRefresh />}
    </BrandPanel>
  );
}
