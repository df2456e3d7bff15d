import type { ReactNode } from "react";
import { Section } from "@/components/base/ui/section";
import { formatCount } from "@/lib/base/counts";

interface Props {
  done: number;
  total: number;
  /** Each with its background's class. */
  parts: { name: string; colour: string; count: number }[];
  children: ReactNode;
}

export function ProgressBar({ done, total, parts, children }: Props): ReactNode {
  return (
    <Section
      title="Progress"
      aside={
        <span className="text-soft tabular-nums">
          {formatCount(done)} of {formatCount(total)} done
        </span>
      }
    >
      <div aria-hidden className="mb-3 flex h-2 gap-px overflow-hidden rounded-full">
        {parts.map(({ name, colour, count }) => (
          <div key={name} className={`min-w-1 ${colour}`} style={{ flexGrow: count }} />
        ))}
      </div>
      {children}
    </Section>
  );
}
