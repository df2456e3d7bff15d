"use client";

import { type ReactNode, useState } from "react";
import { DialogForm } from "@/components/base/form/dialog-form";
import { Field, Options, SelectField } from "@/components/base/form/fields";
import { FileField } from "@/components/base/form/file-field";
import { AddButton } from "@/components/base/ui/add-button";
import { Dialog } from "@/components/base/ui/dialog";
import { ConnectionField } from "@/components/engine/connections/connection-field";
import type { Action } from "@/lib/base/result";
import type { BatchKind } from "@/lib/base/types/batches";
import { BATCH_KIND_LABELS } from "@/lib/movements/batches/words";
import type { Format } from "@/lib/platform/exports/addresses";
import { MAX_BYTES, TOO_LARGE } from "@/lib/platform/imports/limits";

const COLUMNS: Record<BatchKind, string> = {
  payout: "Columns: name, bank or branch code, account number, amount and reference.",
  refund: "Columns: payment (its id or reference) and amount. Reason and reference are optional.",
};

interface Props {
  upload: Action<{ id: string }>;
  /** A draft whose file was wrong. It is discarded once the new one has been read. */
  corrects?: { id: string; kind: BatchKind; discard: Action<void, string> };
}

export function NewBatchDialog({ upload, corrects }: Props): ReactNode {
  const [kind, setKind] = useState(corrects?.kind ?? "payout");
  const submit: Props["upload"] = async (input) => {
    const { file, ...rest } = input as { file: File; text: string };
    // The server would drop a larger request without a word.
    if (file.size + new Blob([rest.text]).size > MAX_BYTES) {
      return { ok: false, code: "invalid", message: TOO_LARGE, fields: { [file.name ? "file" : "text"]: TOO_LARGE } };
    }
    const result = await upload(file.name ? { ...rest, name: file.name, file } : rest);
    if (result.ok) await corrects?.discard(corrects.id);
    return result;
  };
  const blank = (format: Format, label: string) => (
    <a href={`/api/batches/blank?kind=${kind}&format=${format}`} download className="link whitespace-nowrap underline">
      {label}
    </a>
  );
  return (
    <Dialog
      title={corrects ? "Upload the corrected file" : "New batch"}
      trigger={corrects ? "Upload again" : <AddButton>New batch</AddButton>}
    >
      <DialogForm submit={submit} submitLabel="Preview">
        {corrects && (
          <p className="text-soft">It replaces this draft, so it needs every row, not only the corrected ones.</p>
        )}
        <SelectField
          name="kind"
          label="Send"
          hint={
            <>
              {COLUMNS[kind]} Download a blank sheet {blank("xlsx", "for Excel")} or {blank("csv", "as CSV")}.
            </>
          }
          value={kind}
          onChange={setKind}
        >
          <Options labels={BATCH_KIND_LABELS} />
        </SelectField>
        {kind === "payout" && <ConnectionField scope="client_disbursement" />}
        <FileField name="file" label="File" hint="CSV, xlsx, ACB or a Netcash batch, up to 100,000 rows and 20 MB." />
        <Field name="text" label="Or paste rows" hint="Copy them from a spreadsheet, with their headings.">
          {(control) => (
            <textarea {...control} wrap="off" spellCheck={false} className="control h-28 py-2 font-mono text-xs" />
          )}
        </Field>
      </DialogForm>
    </Dialog>
  );
}
