"use client";

import { type ReactNode, useState } from "react";
import { DialogForm } from "@/components/base/form/dialog-form";
import { Options, SelectField } from "@/components/base/form/fields";
import { AddButton } from "@/components/base/ui/add-button";
import { Dialog } from "@/components/base/ui/dialog";
import { ConnectionField } from "@/components/engine/connections/connection-field";
import { BlankLinks, SourceFields, sendingSource } from "@/components/platform/imports/source-fields";
import type { Action } from "@/lib/base/result";
import type { BatchKind } from "@/lib/base/types/batches";
import { BATCH_KIND_LABELS } from "@/lib/movements/batches/words";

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
  const submit = sendingSource(upload, () => corrects?.discard(corrects.id));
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
              {COLUMNS[kind]} <BlankLinks address={`/api/batches/blank?kind=${kind}`} />
            </>
          }
          value={kind}
          onChange={setKind}
        >
          <Options labels={BATCH_KIND_LABELS} />
        </SelectField>
        {kind === "payout" && <ConnectionField scope="client_disbursement" />}
        <SourceFields formats="CSV, xlsx, ACB or a Netcash batch" />
      </DialogForm>
    </Dialog>
  );
}
