"use client";

import { type FormEvent, type ReactNode, useState } from "react";
import { AmountField, ErrorsContext, TextField } from "@/components/base/form/fields";
import { readForm } from "@/components/base/form/read-form";
import { Button, type Look } from "@/components/base/ui/button";
import { Callout } from "@/components/base/ui/callout";
import { useAction } from "@/components/base/ui/use-action";
import { formatMoney, toQuantity } from "@/lib/base/money/format";
import type { Action, Failure, Result } from "@/lib/base/result";

const NO_ERRORS = {};

/** A refusal that no field shows. */
function Refusal({ failure }: { failure: Failure | null }): ReactNode {
  if (!failure || Object.keys(failure.fields).length > 0) return null;
  const lost = failure.code === "no_answer";
  return (
    <Callout tone="bad">{lost ? "There was no answer. Reload the page, and try again." : failure.message}</Callout>
  );
}

function submitting(send: (values: object) => void): (event: FormEvent<HTMLFormElement>) => void {
  return (event) => {
    event.preventDefault();
    send(readForm(event.currentTarget));
  };
}

/** A whole load, since each page has a security policy of its own. */
function follow(result: Result<unknown> | null): void {
  if (result?.ok && typeof result.value === "string") window.location.assign(result.value);
}

const ASKS = 20;
const STILL_OPEN: Failure = {
  ok: false,
  code: "conflict",
  message: "Your earlier payment has yet to be closed, so no new one was started. Try again in a few minutes.",
  fields: {},
};

interface PayProps {
  pay: Action<string | null>;
  outstanding: number;
  toPay: number;
  started: number[];
}

export function PayForm({ pay, outstanding, toPay, started }: PayProps): ReactNode {
  const { run, busy, failure } = useAction();
  const [part, setPart] = useState(false);
  const [waiting, setWaiting] = useState(false);

  async function patiently(input: unknown): Promise<Result<string | null>> {
    for (let ask = 0; ask < ASKS; ask++) {
      const result = await pay(input);
      if (!result.ok || result.value) return result;
      setWaiting(true);
      await new Promise((resolve) => setTimeout(resolve, 1500));
    }
    return STILL_OPEN;
  }
  async function start(values: object): Promise<void> {
    setWaiting(false);
    follow(await run(patiently, { amount: toQuantity(toPay), ...values, shown: outstanding }));
  }

  // A refusal outlasts the debt that it was about.
  if (toPay === 0) return <Refusal failure={failure} />;
  return (
    <form method="post" className="grid gap-3" onSubmit={submitting(start)}>
      {started.map((amount) => (
        <Callout
          key={amount}
          tone="info"
          action={
            amount !== toPay && <Button onClick={() => start({ amount: toQuantity(amount) })}>Continue it</Button>
          }
        >
          A payment of {formatMoney(amount)} is open. If you have just approved it, wait: this page updates by itself.
        </Callout>
      ))}
      <ErrorsContext value={failure?.fields ?? NO_ERRORS}>
        {part && <AmountField label="Amount to pay" hint={`Up to ${formatMoney(toPay)}.`} />}
      </ErrorsContext>
      <Refusal failure={failure} />
      <Button type="submit" variant="primary" size="large" aria-disabled={busy} aria-live="polite">
        {busy && waiting ? "Closing the earlier payment…" : part ? "Pay this amount" : `Pay ${formatMoney(toPay)}`}
      </Button>
      <Button variant="quiet" onClick={() => setPart(!part)}>
        {part ? "Pay all of it" : "Pay part of it"}
      </Button>
    </form>
  );
}

interface StepProps extends Look {
  /** It may answer with a path to go on to. */
  action: () => Promise<Result<unknown>>;
  children: ReactNode;
}

export function StepButton({ action, children, ...look }: StepProps): ReactNode {
  const { run, busy, failure } = useAction();
  return (
    <div className="grid gap-3">
      <Refusal failure={failure} />
      <Button {...look} aria-disabled={busy} onClick={async () => follow(await run(() => action(), null))}>
        {children}
      </Button>
    </div>
  );
}

export function CodeForm({ confirm }: { confirm: Action<void> }): ReactNode {
  const { run, busy, failure } = useAction();
  return (
    <form method="post" className="grid gap-3" onSubmit={submitting((values) => run(confirm, values))}>
      <ErrorsContext value={failure?.fields ?? NO_ERRORS}>
        <TextField name="code" label="Code" inputMode="numeric" autoComplete="one-time-code" />
      </ErrorsContext>
      <Refusal failure={failure} />
      <Button type="submit" variant="primary" size="large" aria-disabled={busy}>
        Continue
      </Button>
    </form>
  );
}
