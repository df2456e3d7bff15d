import type { ReactNode } from "react";
import { Link } from "./link";

export function Tabs({
  label,
  tabs,
}: {
  label: string;
  tabs: { label: string; href: string; current: boolean }[];
}): ReactNode {
  return (
    <nav aria-label={label} className="flex gap-5 overflow-x-auto shadow-[inset_0_-1px_var(--color-line)]">
      {tabs.map((tab) => (
        <Link
          key={tab.label}
          href={tab.href}
          aria-current={tab.current ? "page" : undefined}
          className="min-w-6 shrink-0 border-transparent border-b-2 py-2 text-center font-medium text-soft -outline-offset-2 hover:text-ink aria-[current]:border-accent aria-[current]:text-accent"
        >
          {tab.label}
        </Link>
      ))}
    </nav>
  );
}
