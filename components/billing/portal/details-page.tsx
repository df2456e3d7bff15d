import type { ReactNode } from "react";
import { buttonStyle } from "@/components/base/ui/button";
import { BrandPanel } from "@/components/platform/customer-links/brand";
import type { Action, Result } from "@/lib/base/result";
import type { DetailsView } from "@/lib/billing/portal/replace";
import { CodeForm, StepButton } from "./forms";

interface Props {
  view: DetailsView;
  /** The account's page. */
  path: string;
  send: () => Promise<Result<void>>;
  confirm: Action<void>;
  replace: (id: string) => () => Promise<Result<string | null>>;
}

export function DetailsPage({ view, path, send, confirm, replace }: Props): ReactNode {
  const { merchant, email, means } = view;
  const step = email && means.some(({ replaceWith }) => replaceWith) ? view.step : "contact";
  const text = {
    contact: `This cannot be done here at the moment. Contact ${merchant}, who can change it for you.`,
    ask: `To check that this is you, we will send a code to ${email}.`,
    enter: `Enter the code that is on its way to ${email}. It works for 10 minutes, in this browser.`,
    confirmed: "The one that you have stays in use until the new one is approved. Amounts and days stay the same.",
  }[step];
  return (
    <BrandPanel brand={view.letterhead} title="Replace your card or bank account" text={text}>
      {step === "ask" && (
        <StepButton action={send} variant="primary" size="large">
          Send me a code
        </StepButton>
      )}
      {step === "enter" && <CodeForm confirm={confirm} />}
      {step === "enter" && <StepButton action={send}>Send another code</StepButton>}
      {step === "confirmed" &&
        means.map(({ id, title, lines, replaceWith }) => (
          <section key={id} aria-label={title} className="grid gap-3 rounded-lg border p-4">
            <div>
              <h2 className="font-medium">{title}</h2>
              <p className="text-soft">{lines[0]}</p>
            </div>
            {replaceWith ? (
              <StepButton action={replace(id)} size="large">
                Use another {replaceWith}
              </StepButton>
            ) : (
              <p>To change this one, contact {merchant}.</p>
            )}
          </section>
        ))}
      <a href={path} className={buttonStyle("quiet")}>
        Back to your account
      </a>
    </BrandPanel>
  );
}
