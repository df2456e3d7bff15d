"use client";

import { type ReactNode, useEffect, useState } from "react";
import { FailureNotice } from "@/components/base/form/failure-notice";
import { Button } from "@/components/base/ui/button";
import { Callout } from "@/components/base/ui/callout";
import { Dialog, DialogBody, DialogFooter, useDialog } from "@/components/base/ui/dialog";
import { Facts } from "@/components/base/ui/facts";
import { TextLink } from "@/components/base/ui/link";
import { useAction } from "@/components/base/ui/use-action";
import { useChosen } from "@/components/platform/table/selection";
import { counted, formatCount } from "@/lib/base/counts";
import { formatMoney } from "@/lib/base/money/format";
import type { Action } from "@/lib/base/result";
import type { Mode } from "@/lib/base/types/access";
import type { SendInput, SendReview } from "@/lib/billing/messages/send";
import { LEFT_OUT, MORNING } from "@/lib/billing/messages/words";

export interface SendActions {
  review: Action<SendReview>;
  send: Action<SendReview>;
  mode: Mode;
}

const WHAT = { invoice: "invoices", reminder: "reminders", link: "the payment link", mandate: "the mandate to sign" };

export function SendDialog({ label, ...props }: SendActions & { input: SendInput; label: string }): ReactNode {
  const { kind, ids } = props.input;
  const one = ids?.length === 1 && (kind === "invoice" || kind === "reminder");
  return (
    <Dialog title={`Send ${one ? `the ${kind}` : WHAT[kind]}`} trigger={label}>
      <Sending {...props} />
    </Dialog>
  );
}

/** For the rows that are ticked, or else for all that the list shows on any page. */
export function SendChosen(props: SendActions & { rows: { id: string }[]; filters: Record<string, string> }) {
  const { rows, filters, ...actions } = props;
  const ids = useChosen(rows).map(({ id }) => id);
  const [target, all] = ids.length > 0 ? [{ ids }, ""] : [{ filters }, " all"];
  return (
    <>
      <SendDialog {...actions} input={{ kind: "invoice", ...target }} label={`Send${all}`} />
      <SendDialog {...actions} input={{ kind: "reminder", ...target }} label={`Remind${all}`} />
    </>
  );
}

function Sending({ review, send, mode, input: given }: SendActions & { input: SendInput }): ReactNode {
  const { close } = useDialog();
  const { run, busy, failure } = useAction();
  // What is confirmed is what was reviewed, whatever the page has learnt since.
  const [input] = useState(given);
  const [summary, setSummary] = useState<SendReview | null>(null);
  const [done, setDone] = useState<SendReview | null>(null);

  // biome-ignore lint/correctness/useExhaustiveDependencies: once, as the dialog opens
  useEffect(() => {
    run(review, input).then((result) => result?.ok && setSummary(result.value));
  }, []);

  async function confirm({ asOf }: SendReview): Promise<void> {
    const result = await run(send, { ...input, asOf });
    if (result?.ok) setDone(result.value);
  }

  const ready = !done && summary && !summary.obstacle && summary.messages > 0 ? summary : null;
  return (
    <>
      <DialogBody>
        <div aria-live="polite" className="grid gap-4">
          {done ? <p>{describeQueued(done)}</p> : summary ? <Summary {...summary} input={input} mode={mode} /> : null}
          {!summary && !failure && <p className="text-soft">Checking…</p>}
        </div>
        {failure && <FailureNotice failure={failure} />}
      </DialogBody>
      <DialogFooter>
        <Button onClick={(event) => event.detail < 2 && close()}>{done ? "Done" : "Cancel"}</Button>
        {ready && (
          <Button variant="primary" aria-disabled={busy} onClick={() => confirm(ready)}>
            Send {counted(ready.messages, "message")}
          </Button>
        )}
      </DialogFooter>
    </>
  );
}

function describeQueued({ messages, atNight }: SendReview): string {
  if (messages === 0) return "There was nothing left to send.";
  const when = atNight ? `will go at ${MORNING}` : `${messages === 1 ? "is on its" : "are on their"} way`;
  return `${counted(messages, "message")} ${when}. The timeline shows what becomes of ${messages === 1 ? "it" : "each"}.`;
}

function Summary({ input, mode, ...review }: SendReview & { input: SendInput; mode: Mode }): ReactNode {
  const { subjects, messages, amount, leftOut, obstacle, atNight, byEmail, bySms } = review;
  const settings = <TextLink href="/settings/messages">Open Messages in Settings</TextLink>;
  if (obstacle) {
    return (
      <Callout tone="warn" title="Nothing can be sent yet">
        {obstacle.text} {obstacle.code === "off" && settings}
      </Callout>
    );
  }
  const debts = input.kind === "invoice" || input.kind === "reminder";
  const reasons = leftOut.map(({ reason, count }) => (
    <span key={reason} className="block">
      {LEFT_OUT[reason]}
      {input.ids?.length !== 1 && `: ${formatCount(count)}`}
    </span>
  ));
  if (messages === 0) {
    return (
      <Callout tone="info" title="There is nothing to send">
        {reasons.length > 0 ? reasons : "No invoice matches."}
      </Callout>
    );
  }
  return (
    <>
      <Facts
        facts={{
          To: counted(messages, "customer"),
          About: debts && `${counted(subjects, "invoice")}, with ${formatMoney(amount)} to pay`,
          By: [byEmail && "Email", bySms && "Your SMS gateway"].filter(Boolean).join(", "),
          "Left out": reasons.length > 0 && reasons,
        }}
      />
      {atNight && (
        <Callout tone="info" title={`No message goes at night, so this waits until ${MORNING}`}>
          {mode === "test" ? (
            <>To try it now, let test messages go at night. {settings}</>
          ) : (
            "It is checked again then."
          )}
        </Callout>
      )}
      {mode === "test" && (
        <p className="text-soft">In test mode, email reaches only the sandbox's inbox or your team's own addresses.</p>
      )}
    </>
  );
}
