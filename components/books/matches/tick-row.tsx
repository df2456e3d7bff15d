import type { ReactNode } from "react";
import { Money } from "@/components/base/ui/money";

interface Props {
  title: string;
  text: string;
  amount: number;
  ticked: boolean;
  onTick(): void;
}

export function TickRow({ title, text, amount, ticked, onTick }: Props): ReactNode {
  return (
    <label className="flex cursor-pointer items-start gap-2 px-3 py-2 hover:bg-subtle has-checked:bg-accent-wash">
      <input
        type="checkbox"
        checked={ticked}
        onChange={onTick}
        className="mt-0.5 size-4 shrink-0 accent-accent-solid"
      />
      <span className="grid min-w-0 grow">
        <span className="flex justify-between gap-2 font-medium">
          {title}
          <span className="shrink-0">
            <Money amount={amount} />
          </span>
        </span>
        <span className="text-xs">{text}</span>
      </span>
    </label>
  );
}

export function TickList({ label, children }: { label: string; children: ReactNode }): ReactNode {
  return (
    <fieldset aria-label={label} className="relative max-h-60 min-w-0 divide-y overflow-y-auto rounded-lg border">
      {children}
    </fieldset>
  );
}
