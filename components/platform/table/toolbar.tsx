"use client";

import { Columns3, ListFilter } from "lucide-react";
import { useRouter } from "next/navigation";
import { type FormEvent, type ReactNode, useOptimistic, useTransition } from "react";
import { TextField } from "@/components/base/form/fields";
import { Button } from "@/components/base/ui/button";
import { Popover } from "@/components/base/ui/popover";
import { filtersOf } from "@/lib/platform/lists/query";
import { hiddenColumns, type Query, withChanges } from "./query";
import { SearchBox } from "./search-box";
import { ViewsMenu } from "./views-menu";

interface Props {
  path: string;
  query: Query;
  search: string;
  amounts?: boolean;
  /** More fields for the filter's form. */
  filters?: ReactNode;
  /** A status to show in the hint. */
  status?: string;
  /** The list shows why a filter is wrong, which the hint must not cover. */
  refused?: boolean;
  /** The columns that may be hidden. */
  headers: string[];
  /** More buttons. */
  children?: ReactNode;
}

export function Toolbar(props: Props): ReactNode {
  const { path, query, search, amounts, filters, status, refused, headers, children } = props;
  const router = useRouter();
  const [pending, startTransition] = useTransition();
  const [hidden, setHidden] = useOptimistic(hiddenColumns(query));
  const { q, from, to, min, max } = query;

  function go(changes: Query): void {
    startTransition(() => router.push(withChanges(path, query, changes)));
  }

  function apply(event: FormEvent<HTMLFormElement>): void {
    event.preventDefault();
    go(Object.fromEntries(new FormData(event.currentTarget)) as Query);
  }

  function toggle(header: string): void {
    const next = hidden.includes(header) ? hidden.filter((other) => other !== header) : [...hidden, header];
    startTransition(() => {
      setHidden(next);
      router.replace(withChanges(path, query, { hide: next.join(",") }));
    });
  }

  return (
    <div className="flex flex-wrap gap-2" aria-busy={pending}>
      <SearchBox q={q} label={search} hint={refused ? undefined : { amounts, status }} onSearch={(q) => go({ q })} />
      {/* A new key closes it once the filters have been applied. */}
      <Popover key={JSON.stringify({ ...filtersOf(query), q: undefined })} icon={<ListFilter />} label="Filter">
        <form onSubmit={apply} className="grid w-80 max-w-full grid-cols-2 gap-3">
          <TextField name="from" label="From" type="date" defaultValue={from} />
          <TextField name="to" label="To" type="date" defaultValue={to} />
          {amounts && <TextField name="min" label="At least" inputMode="decimal" placeholder="R" defaultValue={min} />}
          {amounts && <TextField name="max" label="At most" inputMode="decimal" placeholder="R" defaultValue={max} />}
          {filters}
          <Button type="submit" variant="primary" className="col-span-2">
            Apply
          </Button>
        </form>
      </Popover>
      <div className="max-md:hidden">
        <Popover icon={<Columns3 />} label="Columns">
          {headers.map((header) => (
            <label key={header} className="flex h-8 min-w-32 items-center gap-2">
              <input
                type="checkbox"
                checked={!hidden.includes(header)}
                onChange={() => toggle(header)}
                className="size-4 accent-accent-solid"
              />
              {header}
            </label>
          ))}
        </Popover>
      </div>
      <ViewsMenu path={path} query={query} />
      {children}
    </div>
  );
}
