"use client";

import { type FormEvent, type ReactNode, useState } from "react";
import { FailureNotice } from "@/components/base/form/failure-notice";
import { TextField } from "@/components/base/form/fields";
import { readForm } from "@/components/base/form/read-form";
import { Button } from "@/components/base/ui/button";
import { Callout } from "@/components/base/ui/callout";
import { Dialog, DialogBody, DialogFooter, useDialog } from "@/components/base/ui/dialog";
import { Money } from "@/components/base/ui/money";
import { useAction } from "@/components/base/ui/use-action";
import { formatMoney } from "@/lib/base/money/format";
import type { Action } from "@/lib/base/result";
import type { Decided } from "@/lib/engine/approvals/decide";
import { describeShortfall } from "@/lib/engine/float/words";
import { shortfallsIfApproved } from "@/lib/movements/warnings/float";
import { Cautions } from "./cautions";
import type { Decidable } from "./decidable";

interface Props {
  decision: "approved" | "rejected";
  requests: Decidable[];
  decide: Action<Decided>;
}

const VERBS = { approved: "Approve", rejected: "Reject" };

function totalOf(requests: { amount: number }[]): number {
  return requests.reduce((sum, { amount }) => sum + amount, 0);
}

export function DecideDialog(props: Props): ReactNode {
  const verb = VERBS[props.decision];
  const requests = props.requests.filter(({ barred }) => !barred || props.decision === "rejected");
  const trigger = requests.length > 0 && (
    <Button variant={props.decision === "approved" ? "primary" : "secondary"}>{verb}</Button>
  );
  return (
    <Dialog title={`${verb} ${requests.length > 1 ? "these requests" : "this request"}?`} trigger={trigger}>
      <Confirmation {...props} requests={requests} />
    </Dialog>
  );
}

function Confirmation({ decision, requests: offered, decide }: Props): ReactNode {
  // What is decided is what was on show when this opened, whatever the page has learnt since.
  const [requests] = useState(offered);
  const [refused, setRefused] = useState<Decided["refused"]>([]);
  const { close } = useDialog();
  const { run, busy, failure } = useAction();

  async function submit(event: FormEvent<HTMLFormElement>): Promise<void> {
    event.preventDefault();
    const newsSeen = Object.fromEntries(requests.map(({ id, news }) => [id, news]));
    const result = await run(decide, {
      ...readForm(event.currentTarget),
      decision,
      ids: Object.keys(newsSeen),
      newsSeen,
    });
    if (result?.ok && result.value.refused.length === 0) close();
    else if (result?.ok) setRefused(result.value.refused);
  }

  if (refused.length > 0) {
    return (
      <>
        <DialogBody>
          <p>
            {requests.length - refused.length} of {requests.length} went through.
          </p>
          {refused.map(({ summary, why }) => (
            <Callout key={summary + why} tone="warn" title={summary}>
              {why}
            </Callout>
          ))}
        </DialogBody>
        <DialogFooter>
          <Button onClick={close}>Done</Button>
        </DialogFooter>
      </>
    );
  }
  return (
    <form onSubmit={submit}>
      <DialogBody>
        {failure && <FailureNotice failure={failure} />}
        <ul className="divide-y rounded-lg border px-4">
          {requests.map((request) => (
            <li key={request.id} className="py-2.5">
              <span className="flex justify-between gap-6">
                {request.summary}{" "}
                <span className="font-medium">
                  <Money amount={request.amount} />
                </span>
              </span>
              <Cautions {...request} claims={[]} />
            </li>
          ))}
        </ul>
        {decision === "approved" &&
          shortfallsIfApproved(requests).map((float) => (
            <Callout key={float.connectionId} tone="warn" title="The float is too low">
              {describeShortfall(float)} What it cannot pay is paused until then.
            </Callout>
          ))}
        <TextField
          name="note"
          label={decision === "approved" ? "Note" : "Reason"}
          optional
          hint="The sender sees it, and it stays in the audit log."
        />
        <p className="text-soft">
          {decision === "approved"
            ? "Refunds and payouts are sent at once, and invoices are changed at once. Neither can be taken back."
            : "Nothing is sent or changed."}
        </p>
      </DialogBody>
      <DialogFooter>
        <Button onClick={close}>Cancel</Button>
        <Button type="submit" variant={decision === "approved" ? "primary" : "danger"} aria-disabled={busy}>
          {VERBS[decision]} {formatMoney(totalOf(requests))}
        </Button>
      </DialogFooter>
    </form>
  );
}
