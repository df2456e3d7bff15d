"use client";

import { useRouter } from "next/navigation";
import type { FormEvent, ReactNode } from "react";
import { ErrorsContext, TextField } from "@/components/base/form/fields";
import { Button } from "@/components/base/ui/button";
import { type Query, withChanges } from "@/components/platform/table/query";
import type { FieldErrors } from "@/lib/base/errors";
import type { Span } from "@/lib/base/types/totals";

export function PeriodForm({
  path,
  from,
  to,
  errors,
}: Partial<Span> & { path: string; errors: FieldErrors }): ReactNode {
  const router = useRouter();
  function apply(event: FormEvent<HTMLFormElement>): void {
    event.preventDefault();
    router.push(withChanges(path, {}, Object.fromEntries(new FormData(event.currentTarget)) as Query));
  }
  return (
    <form
      key={`${from} ${to}`}
      onSubmit={apply}
      className="grid max-w-lg grid-cols-2 items-start gap-3 sm:grid-cols-[1fr_1fr_auto]"
    >
      <ErrorsContext value={errors}>
        <TextField name="from" label="From" type="date" defaultValue={from} />
        <TextField name="to" label="To" type="date" defaultValue={to} />
      </ErrorsContext>
      <Button type="submit" className="h-9 max-sm:col-span-2 sm:mt-6">
        Apply
      </Button>
    </form>
  );
}
