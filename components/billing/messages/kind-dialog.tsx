"use client";

import { type MouseEvent, type ReactNode, useState } from "react";
import { DialogForm } from "@/components/base/form/dialog-form";
import { FailureNotice } from "@/components/base/form/failure-notice";
import { Field, Options, SelectField, TextField } from "@/components/base/form/fields";
import { readForm } from "@/components/base/form/read-form";
import { Button } from "@/components/base/ui/button";
import { Callout } from "@/components/base/ui/callout";
import { Dialog } from "@/components/base/ui/dialog";
import { useAction } from "@/components/base/ui/use-action";
import { counted } from "@/lib/base/counts";
import type { Action } from "@/lib/base/result";
import type { MessageKind } from "@/lib/base/types/messages";
import type { KindView } from "@/lib/billing/messages/get";
import type { Preview } from "@/lib/billing/messages/preview";
import { KIND_WORDS } from "@/lib/billing/messages/words";

export interface KindActions {
  preview: Action<Preview>;
  save: Action<{ id: string }>;
  /** Left out where email is not set up. */
  sample?: Action<{ to: string }>;
}

const onRequest = (button: string, otherwise: string) => ({
  off: "Off",
  on: `On: ${otherwise}, and by ${button}`,
  manual: `On: only when someone presses ${button}`,
});

const CHOICES: Partial<Record<MessageKind, Record<string, string>>> = {
  invoice: onRequest("Send", "as each is issued"),
  link: onRequest("Send", "as each is made"),
  mandate: onRequest("Send", "as each is made"),
  reminder: onRequest("Remind", "on a schedule"),
};

export function KindDialog({ view, preview, save, sample }: KindActions & { view: KindView }): ReactNode {
  const { kind, sending, opening, reminderDays } = view;
  const { label } = KIND_WORDS[kind];
  return (
    <Dialog title={label} trigger={<Button aria-label={`Preview and edit: ${label}`}>Preview and edit</Button>}>
      <DialogForm
        submit={save}
        submitLabel="Save"
        review={{ action: preview, show: (shown) => <Shown {...shown} sample={sample} /> }}
        onDone={() => {}}
      >
        <input type="hidden" name="kind" value={kind} />
        <SelectField name="sending" label="Sending" defaultValue={sending}>
          <Options labels={CHOICES[kind] ?? { off: "Off", on: "On" }} />
        </SelectField>
        {kind === "reminder" && (
          <TextField
            name="reminderDays"
            label="Days after the due date"
            defaultValue={reminderDays.join(", ")}
            hint="With commas between. Use -3 for three days before, and 0 for the day itself."
          />
        )}
        <Field name="opening" label="Opening words" hint="They follow the greeting. Review shows the whole message.">
          {(control) => <textarea {...control} rows={3} defaultValue={opening} className="control h-auto py-2" />}
        </Field>
      </DialogForm>
    </Dialog>
  );
}

function Shown({ subject, body, sms, remindedToday, sample }: Preview & Pick<KindActions, "sample">): ReactNode {
  return (
    <>
      {remindedToday !== null && (
        <Callout tone="info" title={`${counted(remindedToday, "invoice")} would get a reminder today`}>
          Other debts wait for their next step, and imported ones until they have been sent. To write about those now,
          use Remind under Invoices.
        </Callout>
      )}
      <section aria-label="Preview" className="overflow-hidden rounded-lg border">
        <p className="border-b bg-subtle px-5 py-2 font-medium">{subject}</p>
        {/* biome-ignore lint/security/noDangerouslySetInnerHtml: the email's own template, which escapes all text */}
        <div className="[&_a]:pointer-events-none" dangerouslySetInnerHTML={{ __html: body }} />
      </section>
      <p className="text-soft text-xs">As a text message: {sms}</p>
      {sample && <SampleButton sample={sample} />}
    </>
  );
}

function SampleButton({ sample }: Required<Pick<KindActions, "sample">>): ReactNode {
  const { run, busy, failure } = useAction();
  const [to, setTo] = useState<string | null>(null);
  async function send({ currentTarget: { form } }: MouseEvent<HTMLButtonElement>): Promise<void> {
    const result = form && (await run(sample, readForm(form)));
    if (result) setTo(result.ok ? result.value.to : null);
  }
  return (
    <div className="grid justify-items-start gap-2">
      <Button onClick={send} aria-disabled={busy}>
        Send me a sample
      </Button>
      <p role="status" className="text-soft empty:hidden">
        {to && `Sent to ${to}.`}
      </p>
      {failure && <FailureNotice failure={failure} />}
    </div>
  );
}
