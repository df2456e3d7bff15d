"use client";

import { useRouter } from "next/navigation";
import type { FormEvent, ReactNode } from "react";
import { ErrorsContext, Options, SelectField, TextField } from "@/components/base/form/fields";
import { Button } from "@/components/base/ui/button";
import { type Query, withChanges } from "@/components/platform/table/query";
import type { FieldErrors } from "@/lib/base/errors";
import { DETAILS, JOURNAL_PATH } from "@/lib/books/exports/journal/rules";

export function JournalForm({ query, errors }: { query: Query; errors: FieldErrors }): ReactNode {
  const router = useRouter();
  function apply(event: FormEvent<HTMLFormElement>): void {
    event.preventDefault();
    router.push(withChanges(JOURNAL_PATH, {}, Object.fromEntries(new FormData(event.currentTarget)) as Query), {
      scroll: false,
    });
  }
  return (
    <form
      key={Object.values(query).join()}
      onSubmit={apply}
      className="grid grid-cols-2 items-start gap-3 sm:grid-cols-[1fr_1fr_1fr_auto]"
    >
      <ErrorsContext value={errors}>
        <TextField name="from" label="From" type="date" defaultValue={query.from} />
        <TextField name="to" label="To" type="date" defaultValue={query.to} />
        <SelectField name="by" label="One entry per" defaultValue={query.by}>
          <Options labels={DETAILS} />
        </SelectField>
      </ErrorsContext>
      <Button type="submit" className="mt-6 h-9">
        Apply
      </Button>
    </form>
  );
}
