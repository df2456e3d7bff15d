"use client";

import type { ReactNode } from "react";
import { DialogForm } from "@/components/base/form/dialog-form";
import { Dialog } from "@/components/base/ui/dialog";
import { Link } from "@/components/base/ui/link";
import type { Action } from "@/lib/base/result";
import type { ImportKind } from "@/lib/base/types/imports";
import { BlankLinks, SourceFields, sendingSource } from "./source-fields";

const COLUMNS: Record<ImportKind, string> = {
  customers:
    "Columns: name, and any of reference, email, phone, address and VAT number. Xero's contacts are read as exported. A customer who is here already is updated, and an empty cell erases nothing.",
  invoices:
    "Columns: invoice number, customer (name, reference or email), amount with VAT, and due date. Xero's invoices are read as exported. Customers who are not here yet are added.",
};

interface Props {
  kind: ImportKind;
  upload: Action<{ id: string }>;
  /** A draft whose file was wrong. It is discarded once the new one has been read. */
  corrects?: { id: string; discard: Action<void, string> };
}

export function UploadImportDialog({ kind, upload, corrects }: Props): ReactNode {
  return (
    <Dialog title={`Import ${kind}`} trigger={corrects ? "Upload again" : "Import"}>
      <DialogForm submit={sendingSource(upload, () => corrects?.discard(corrects.id))} submitLabel="Preview">
        <input type="hidden" name="kind" value={kind} />
        <p className="text-soft">
          {COLUMNS[kind]} <BlankLinks address={`/api/imports/blank?kind=${kind}`} />
        </p>
        <SourceFields formats="CSV or xlsx" />
        {!corrects && (
          <Link href="/customers/imports" className="link w-fit underline">
            Earlier imports
          </Link>
        )}
      </DialogForm>
    </Dialog>
  );
}
