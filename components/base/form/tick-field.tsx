"use client";

import { type ReactNode, use, useId, useState } from "react";
import { ErrorsContext } from "./fields";

interface Props {
  name: string;
  /** What the tick agrees to, for the server to check. */
  value?: string;
  onTick?(on: boolean): void;
  children: ReactNode;
}

/** A tick by which a person accepts something. Its error goes once it is ticked. */
export function TickField({ name, value, onTick, children }: Props): ReactNode {
  const note = useId();
  const [ticked, setTicked] = useState(false);
  const errors = use(ErrorsContext);
  const error = ticked ? undefined : errors[name];
  return (
    <div className="grid gap-1">
      <label className="flex items-start gap-2 font-medium">
        <input
          type="checkbox"
          name={name}
          {...(value && { value })}
          onChange={({ target }) => {
            setTicked(target.checked);
            onTick?.(target.checked);
          }}
          aria-invalid={Boolean(error)}
          aria-describedby={error && note}
          className="mt-0.5 size-4 shrink-0 accent-accent-solid"
        />
        <span>{children}</span>
      </label>
      {error && (
        <p id={note} className="text-bad text-xs">
          {error}
        </p>
      )}
    </div>
  );
}
