"use client";

import type { ReactNode } from "react";
import { DialogForm } from "@/components/base/form/dialog-form";
import { TickField } from "@/components/base/form/tick-field";
import { Button } from "@/components/base/ui/button";
import { Callout } from "@/components/base/ui/callout";
import { Dialog } from "@/components/base/ui/dialog";
import type { FileImport } from "@/db/schema/file-imports";
import { counted } from "@/lib/base/counts";
import type { Action } from "@/lib/base/result";
import { describeImport, IMPORT_KIND_WORDS, troubleIn, workIn } from "@/lib/platform/imports/records/words";

interface Props {
  draft: Pick<FileImport, "id" | "kind" | "version" | "totals" | "inBooks">;
  confirm: Action<{ id: string }>;
}

export function ConfirmImportDialog({ draft: { id, kind, version, totals, inBooks }, confirm }: Props): ReactNode {
  const label = `Import ${counted(workIn(totals), IMPORT_KIND_WORDS[kind].noun)}`;
  return (
    <Dialog title={`${label}?`} trigger={<Button variant="primary">Review and import</Button>}>
      <DialogForm submit={confirm} submitLabel={label}>
        <input type="hidden" name="id" value={id} />
        <input type="hidden" name="version" value={version} />
        <p>{describeImport(kind, totals, false)} Nothing is sent to any customer.</p>
        {troubleIn(totals) > 0 && (
          <Callout
            tone="warn"
            title={`This leaves out ${counted(troubleIn(totals), "row")} that need${troubleIn(totals) === 1 ? "s" : ""} a look`}
          >
            You can correct the file and import it again later: nothing is added twice.
          </Callout>
        )}
        {kind === "invoices" && !inBooks && (
          <TickField name="inBooks" value="true">
            These invoices are in my accounting software already
          </TickField>
        )}
        {kind === "invoices" && (
          <p className="text-soft">
            {inBooks ? "Your accounting software has these sales, so" : "With this ticked,"} Paydesk's journal exports
            their payments, and not the sales again.
          </p>
        )}
      </DialogForm>
    </Dialog>
  );
}
