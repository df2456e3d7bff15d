"use client";

import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { DialogForm } from "@/components/base/form/dialog-form";
import { TickField } from "@/components/base/form/tick-field";
import { Button } from "@/components/base/ui/button";
import { Callout } from "@/components/base/ui/callout";
import { Dialog } from "@/components/base/ui/dialog";
import { Facts } from "@/components/base/ui/facts";
import { ApprovalWarning } from "@/components/engine/approvals/warning";
import type { Batch } from "@/db/schema/batches";
import { counted } from "@/lib/base/counts";
import { formatMoney } from "@/lib/base/money/format";
import type { Action } from "@/lib/base/result";
import { formatLongDay } from "@/lib/base/schedules/describe";
import { DOUBTS, type Doubt, TICKS } from "@/lib/base/types/batches";
import type { BatchDetail } from "@/lib/movements/batches/get";
import { countWith } from "@/lib/movements/batches/rules";
import { BATCH_KIND_LABELS, describeDoubt } from "@/lib/movements/batches/words";
import { EarlierBatches, FloatWarning } from "./notices";

interface Props {
  review: Pick<Batch, "id" | "kind" | "version" | "errorCount" | "warningCount"> &
    Pick<BatchDetail, "earlier" | "leftOut" | "choices">;
  confirm: Action<{ id: string }>;
}

export function ConfirmBatchDialog(props: Props): ReactNode {
  return (
    <Dialog title="Send this batch?" trigger={<Button variant="primary">Review and send</Button>}>
      <Confirmation {...props} />
    </Dialog>
  );
}

function Confirmation({ review, confirm }: Props): ReactNode {
  const router = useRouter();
  // What is confirmed is what was on screen when the dialog opened, whatever the page has learnt since.
  const [{ id, kind, version, errorCount, warningCount, earlier, leftOut, choices }] = useState(review);
  const [stale, setStale] = useState(false);
  const [ticks, setTicks] = useState<Doubt[]>([]);
  const choice = choices.find((each) => each.ticks.join() === ticks.join());
  if (!choice) return null;
  const { count, amount, approval, shortfalls, early } = choice;
  const sendable = leftOut.filter((group) => group.sendable);
  const skipped = countWith(leftOut) - (count - (choices[0]?.count ?? 0));
  const tick = (doubt: Doubt, on: boolean) =>
    setTicks(DOUBTS.filter((each) => (each === doubt ? on : ticks.includes(each))));
  return (
    <DialogForm
      submit={(input) => confirm({ ...(input as object), id, version })}
      submitLabel={approval && approval !== "no_rules" ? "Ask for approval" : `Send ${counted(count, kind)}`}
      onFailure={({ code }) => {
        setStale(code === "changed");
        if (code === "changed") router.refresh();
      }}
    >
      {stale && <p>Close this dialog to see the batch as it is now.</p>}
      <Facts
        facts={{
          [BATCH_KIND_LABELS[kind]]: count,
          Total: formatMoney(amount),
          "Left out": skipped > 0 ? counted(skipped, "row") : null,
        }}
      />
      {warningCount > 0 && (
        <Callout tone="warn">It has {counted(warningCount, "row")} with warnings, which will be sent too.</Callout>
      )}
      <FloatWarning shortfalls={shortfalls} />
      <ApprovalWarning reason={approval} />
      {early && <TickField name="payEarly">Pay now, although the file asks for {formatLongDay(early)}</TickField>}
      {errorCount > 0 && (
        <TickField name="skipErrors">
          Leave out the {counted(errorCount, "row")} with errors, and send the rest
        </TickField>
      )}
      {DOUBTS.filter((doubt) => countWith(sendable, doubt) > 0).map((doubt) => (
        <TickField key={doubt} name={TICKS[doubt]} onTick={(on) => tick(doubt, on)}>
          {doubt === "paid" ? "Pay again" : "Also pay"} the {describeDoubt(doubt, countWith(sendable, doubt))}
        </TickField>
      ))}
      {ticks.includes("paid") && (
        <Callout tone="bad" title="This may pay people twice">
          <p>Go on only if they are owed the same again.</p>
          <EarlierBatches earlier={earlier} />
        </Callout>
      )}
    </DialogForm>
  );
}
