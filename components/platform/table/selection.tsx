"use client";

import { createContext, type KeyboardEvent, type ReactNode, use, useRef, useState } from "react";
import { Button } from "@/components/base/ui/button";
import { formatMoney } from "@/lib/base/money/format";

interface Chosen {
  ids: string[];
  toggle(id: string): void;
  focusActions(): void;
}

const SelectionContext = createContext<Chosen>({ ids: [], toggle: () => {}, focusActions: () => {} });

/** Those of the rows that are ticked, for an action of a `Selection`. */
export function useChosen<Row extends { id: string }>(rows: Row[]): Row[] {
  const { ids } = use(SelectionContext);
  return rows.filter(({ id }) => ids.includes(id));
}

interface Props {
  /** The rows on this page that can be chosen. One that leaves them is no longer chosen. */
  rows: { id: string; amount: number }[];
  /** Said while none is chosen. */
  hint: string;
  actions: ReactNode;
  children: ReactNode;
}

/** Lets rows of the list inside it be ticked, and keeps what can be done with them in sight. */
export function Selection({ rows, hint, actions, children }: Props): ReactNode {
  const [ticked, setTicked] = useState<string[]>([]);
  const bar = useRef<HTMLDivElement>(null);
  const chosen = rows.filter(({ id }) => ticked.includes(id));
  const ids = chosen.map(({ id }) => id);
  const all = chosen.length === rows.length;
  const total = chosen.reduce((sum, { amount }) => sum + amount, 0);
  const state: Chosen = {
    ids,
    toggle: (id) => setTicked(ids.includes(id) ? ids.filter((other) => other !== id) : [...ids, id]),
    focusActions: () => bar.current?.querySelector("button")?.focus(),
  };
  return (
    <SelectionContext value={state}>
      {children}
      <div
        ref={bar}
        className="sticky bottom-0 z-10 flex flex-wrap items-center justify-end gap-2 bg-page py-3 empty:hidden [html:has(&)]:scroll-pb-28"
      >
        {rows.length > 0 && (
          <>
            <p role="status" className={`flex-1 text-soft ${chosen.length > 0 ? "max-sm:basis-full" : ""}`}>
              {chosen.length > 0 ? `${chosen.length} chosen, ${formatMoney(total)}` : hint}
            </p>
            <Button variant="quiet" onClick={() => setTicked(all ? [] : rows.map(({ id }) => id))}>
              {all ? "Choose none" : "Choose all"}
            </Button>
          </>
        )}
        {actions}
      </div>
    </SelectionContext>
  );
}

/** A row's tick. Enter on it skips the rest of the list. */
export function Chooser({ id, label }: { id: string; label: string }): ReactNode {
  const { ids, toggle, focusActions } = use(SelectionContext);
  function skip(event: KeyboardEvent): void {
    if (event.key !== "Enter") return;
    event.preventDefault();
    focusActions();
  }
  return (
    <label className="relative -m-2 flex justify-center p-2">
      <input
        type="checkbox"
        aria-label={`Choose ${label}`}
        checked={ids.includes(id)}
        onChange={() => toggle(id)}
        onKeyDown={skip}
        className="size-6 accent-accent-solid"
      />
    </label>
  );
}
