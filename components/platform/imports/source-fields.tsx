"use client";

import type { ReactNode } from "react";
import { Field } from "@/components/base/form/fields";
import { FileField } from "@/components/base/form/file-field";
import type { Action } from "@/lib/base/result";
import type { Format } from "@/lib/platform/exports/addresses";
import { MAX_BYTES, TOO_LARGE } from "@/lib/platform/imports/limits";

/** A file, or rows pasted in its place. */
export function SourceFields({ formats }: { formats: string }): ReactNode {
  return (
    <>
      <FileField name="file" label="File" hint={`${formats}, up to 100,000 rows and 20 MB.`} />
      <Field name="text" label="Or paste rows" hint="Copy them from a spreadsheet, with their headings.">
        {(control) => (
          <textarea {...control} wrap="off" spellCheck={false} className="control h-28 py-2 font-mono text-xs" />
        )}
      </Field>
    </>
  );
}

/** Sends a form with those fields. `replaced` ends the draft whose file was wrong, once the new one has been read. */
export function sendingSource(upload: Action<{ id: string }>, replaced: () => unknown): Action<{ id: string }> {
  return async (input) => {
    const { file, ...rest } = input as { file: File; text: string };
    // The server would drop a larger request without a word.
    if (file.size + new Blob([rest.text]).size > MAX_BYTES) {
      return { ok: false, code: "invalid", message: TOO_LARGE, fields: { [file.name ? "file" : "text"]: TOO_LARGE } };
    }
    const result = await upload(file.name ? { ...rest, name: file.name, file } : rest);
    if (result.ok) await replaced();
    return result;
  };
}

export function BlankLinks({ address }: { address: string }): ReactNode {
  const link = (format: Format, label: string) => (
    <a href={`${address}&format=${format}`} download className="link whitespace-nowrap underline">
      {label}
    </a>
  );
  return (
    <>
      Download a blank sheet {link("xlsx", "for Excel")} or {link("csv", "as CSV")}.
    </>
  );
}
