"use client";

import { type ReactNode, useEffect, useRef } from "react";
import { Button, buttonStyle } from "@/components/ui/button";
import { Callout } from "@/components/ui/callout";
import { Dialog, useCloseDialog } from "@/components/ui/dialog";
import { useAction } from "@/components/ui/use-action";
import type { CardStep } from "@/lib/cards/types";
import type { Result } from "@/lib/result";
import { useFrameMessages } from "./use-frame-messages";

export interface ChallengeActions {
  /** The customer is back from the bank's own page, so the dialog does not open by itself. */
  returned: boolean;
  lookUp: () => Promise<Result<void>>;
  abandon: () => Promise<Result<void>>;
}

type Props = ChallengeActions & { step: Extract<CardStep, { kind: "challenge" }> };

/** 3-D Secure, in a dialog or on the bank's own page. */
export function Challenge({ step, returned, lookUp, abandon }: Props): ReactNode {
  const { run, busy, failure } = useAction();
  const opener = useRef<HTMLButtonElement>(null);
  useEffect(() => {
    if (!returned) opener.current?.click();
  }, [returned]);
  return (
    <div className="grid gap-3">
      {failure && <Callout tone="bad">{failure.message}</Callout>}
      <Dialog
        title="Approve with your bank"
        trigger={
          <Button ref={opener} variant="primary" size="large">
            Approve with your bank
          </Button>
        }
      >
        <ChallengeFrame url={step.frameUrl} lookUp={lookUp} />
      </Dialog>
      <a href={step.pageUrl} className={buttonStyle("secondary", "large")}>
        Approve on your bank's page
      </a>
      <Button variant="quiet" size="large" aria-disabled={busy} onClick={() => run(abandon, undefined)}>
        Cancel this attempt
      </Button>
    </div>
  );
}

function ChallengeFrame({ url, lookUp }: { url: string; lookUp: Props["lookUp"] }): ReactNode {
  const close = useCloseDialog();
  const { run } = useAction();
  // The status in the message is never read.
  const frame = useFrameMessages(url, async ({ type }) => {
    if (type !== "finished") return;
    await run(lookUp, undefined);
    close();
  });
  return <iframe ref={frame} src={url} title="3-D Secure" className="h-[min(34rem,75dvh)] w-full rounded-b-xl" />;
}
