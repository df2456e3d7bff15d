import type { ReactNode } from "react";
import { Badge } from "@/components/base/ui/badge";
import { TextLink } from "@/components/base/ui/link";
import { formatCount } from "@/lib/base/counts";
import type { Check } from "@/lib/books/closing/rules";

/** A check with no `path` has no link. */
export function MonthChecks({ checks }: { checks: Check[] }): ReactNode {
  return (
    <ul className="divide-y rounded-lg border px-4">
      {checks.map(({ title, text, left, path }) => (
        <li key={title} className="flex items-start justify-between gap-4 py-3">
          <div className="min-w-0">
            <p className="font-medium">{left && path ? <TextLink href={path}>{title}</TextLink> : title}</p>
            <p className="text-soft">{text}</p>
          </div>
          {left === null ? (
            <Badge tone="neutral">None</Badge>
          ) : (
            <Badge tone={left > 0 ? "warn" : "good"}>{left > 0 ? `${formatCount(left)} left` : "Done"}</Badge>
          )}
        </li>
      ))}
    </ul>
  );
}
