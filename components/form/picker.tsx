"use client";

import { type ReactNode, useEffect, useState } from "react";
import type { Choice, Choices } from "@/lib/lists/choices";
import type { Action } from "@/lib/result";
import { Field } from "./fields";

interface Props<Item extends Choice> {
  name: string;
  label: string;
  optional?: boolean;
  /** The label of choosing nothing. */
  none: string;
  search: Action<Choices<Item>, string>;
  value: Item | undefined;
  onChange: (item: Item | undefined) => void;
}

/** Chooses one record. When there are too many to list, it grows a search box. */
export function Picker<Item extends Choice>({ search, value, onChange, none, ...field }: Props<Item>): ReactNode {
  const [q, setQ] = useState("");
  const [choices, setChoices] = useState<Choices<Item>>({ items: [], more: false });
  const [failed, setFailed] = useState(false);

  useEffect(() => {
    let current = true;
    async function load(): Promise<void> {
      const result = await search(q).catch(() => null);
      if (!current) return;
      setFailed(!result?.ok);
      if (result?.ok) setChoices((before) => ({ items: result.value.items, more: before.more || result.value.more }));
    }
    const timer = setTimeout(load, q ? 200 : 0);
    return () => {
      current = false;
      clearTimeout(timer);
    };
  }, [search, q]);

  const items = value && !choices.items.some(({ id }) => id === value.id) ? [value, ...choices.items] : choices.items;
  return (
    <Field {...field} hint={failed ? "The list could not be loaded." : q && `${choices.items.length} found`}>
      {(control) => (
        <>
          {choices.more && (
            <input
              type="search"
              aria-label="Search the list"
              placeholder="Search"
              value={q}
              onChange={(event) => setQ(event.target.value)}
              className="control"
            />
          )}
          <select
            {...control}
            value={value?.id ?? ""}
            onChange={(event) => onChange(items.find(({ id }) => id === event.target.value))}
            className="control"
          >
            <option value="">{none}</option>
            {items.map(({ id, label }) => (
              <option key={id} value={id}>
                {label}
              </option>
            ))}
          </select>
        </>
      )}
    </Field>
  );
}
