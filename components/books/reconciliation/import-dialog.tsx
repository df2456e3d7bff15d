"use client";

import { useRouter } from "next/navigation";
import { type ReactNode, useId, useState } from "react";
import { DialogForm } from "@/components/base/form/dialog-form";
import { SelectField, TextField } from "@/components/base/form/fields";
import { FileField } from "@/components/base/form/file-field";
import { TickField } from "@/components/base/form/tick-field";
import { Button } from "@/components/base/ui/button";
import { Callout } from "@/components/base/ui/callout";
import { Dialog } from "@/components/base/ui/dialog";
import { ColumnFields, DateOrderField } from "@/components/platform/imports/column-fields";
import type { FieldErrors } from "@/lib/base/errors";
import type { Action } from "@/lib/base/result";
import type { StatementPreview } from "@/lib/books/statements/preview";
import { MAX_BYTES } from "@/lib/platform/imports/limits";
import { StatementErrors, StatementSummary } from "./preview";

interface Props {
  accounts: string[];
  preview: Action<StatementPreview>;
  submit: Action<{ id: string }>;
}

export function ImportStatementDialog(props: Props): ReactNode {
  return (
    <Dialog title="Import a bank statement" trigger={<Button variant="primary">Import statement</Button>}>
      <ImportForm {...props} />
    </Dialog>
  );
}

/** Of a huge file it sends just enough for the server to say that it is too large. */
function withFile(input: unknown): object {
  const { file, ...rest } = input as { file?: File };
  return { ...rest, ...(file?.name && { name: file.name, file: file.slice(0, MAX_BYTES + 1) }) };
}

/** A gap is offered only once nothing else is wrong, since another error may be its cause. */
function gapToAccept({ gap, errorCount }: StatementPreview): StatementPreview["gap"] {
  return gap && errorCount === (gap.accepted ? 0 : 1) ? gap : null;
}

/** By field, what a person must settle before the file can be read. */
function questionsOf(preview: StatementPreview): FieldErrors {
  const { layout, ambiguousDates } = preview;
  if (gapToAccept(preview)) return { acceptGap: "Tick this to import it, or choose another file." };
  if (layout?.missing.length) {
    const ask = (field: string) => `Choose its column${field === "amount" ? ", or those of Debit and Credit" : ""}.`;
    return Object.fromEntries(layout.missing.map((field) => [`mapping.${field}`, ask(field)]));
  }
  return ambiguousDates
    ? { dateOrder: "Its dates can be read in more than one way. Choose the order that your bank uses." }
    : {
        file: `Correct the errors below, then choose the file again.${layout ? " If a column was taken for another, choose the columns." : ""}`,
      };
}

function ImportForm({ accounts, preview, submit }: Props): ReactNode {
  const router = useRouter();
  const accountList = useId();
  const [read, setRead] = useState<StatementPreview | null>(null);
  const [byHand, setByHand] = useState(false);

  const review: Action<StatementPreview> = async (input) => {
    const result = await preview(withFile(input));
    if (!result.ok) return result;
    // Once it has been asked for, the order stays on the form.
    setRead({ ...result.value, ambiguousDates: result.value.ambiguousDates || Boolean(read?.ambiguousDates) });
    if (result.value.errorCount === 0) return result;
    if (result.value.layout?.missing.length) setByHand(true);
    const fields = questionsOf(result.value);
    return { ok: false, code: "invalid", message: Object.values(fields).join(" "), fields };
  };

  /** Another file or sheet has other columns. */
  function startAfresh(kept: StatementPreview | null): void {
    setRead(kept && { ...kept, layout: null, gap: null, errorCount: 0 });
    setByHand(false);
  }

  const gap = read && gapToAccept(read);
  return (
    <DialogForm
      submit={(input) => submit(withFile(input))}
      submitLabel="Import"
      review={{ action: review, show: (value) => <StatementSummary {...value} /> }}
      onDone={() => router.push("/reconciliation/lines")}
    >
      <TextField
        name="account"
        label="Bank account"
        hint="Use the same name each time, so that overlapping statements add nothing twice."
        list={accountList}
        defaultValue={accounts.length === 1 ? accounts[0] : undefined}
      />
      <datalist id={accountList}>
        {accounts.map((account) => (
          <option key={account} value={account} />
        ))}
      </datalist>
      <FileField
        name="file"
        label="Statement"
        hint="CSV, xlsx, OFX, MT940 or CAMT.053, up to 20 MB."
        onChange={() => startAfresh(null)}
      />
      {read && read.sheets.length > 1 && (
        <SelectField name="sheet" label="Sheet" onChange={() => startAfresh(read)}>
          <option value="">Choose</option>
          {read.sheets.map((sheet) => (
            <option key={sheet}>{sheet}</option>
          ))}
        </SelectField>
      )}
      {read?.ambiguousDates && <DateOrderField />}
      {gap && (
        <Callout key={gap.token} tone="warn" title="Its balances do not add up">
          <p className="mb-3">{gap.message} Download it again with no filter, unless you know the gap to be real.</p>
          <TickField name="acceptGap" value={gap.token}>
            The gap is real: import these lines as they are
          </TickField>
        </Callout>
      )}
      {read && !gap && read.errorCount > 0 && !read.layout?.missing.length && <StatementErrors {...read} />}
      {read?.layout &&
        (byHand ? (
          <>
            <p className="border-t pt-4">
              Say which column holds what. A date, a description and an amount are enough.
            </p>
            <ColumnFields layout={read.layout} fields={read.fields} takesFocus />
          </>
        ) : (
          <div>
            <Button onClick={() => setByHand(true)}>Choose columns</Button>
          </div>
        ))}
    </DialogForm>
  );
}
