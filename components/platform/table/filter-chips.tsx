import { X } from "lucide-react";
import type { ReactNode } from "react";
import { Link } from "@/components/base/ui/link";
import { type Query, withChanges } from "./query";

const LABELS = {
  from: "From",
  to: "To",
  dueFrom: "Due from",
  dueTo: "Due to",
  origin: "Origin",
  min: "At least",
  max: "At most",
  customer: "Customer",
  payment: "Payment",
  beneficiary: "Beneficiary",
  account: "Account",
  against: "Against",
  connection: "Connection",
  source: "Source",
  settlement: "Settlement",
  mandate: "Mandate",
  subscription: "Subscription",
  run: "Run",
  plan: "Plan",
  kind: "Kind",
  statement: "Statement",
  age: "Age",
  only: "Only",
  about: "About",
};

export function FilterChips({ path, query }: { path: string; query: Query }): ReactNode {
  const active = Object.entries(LABELS).filter(([name]) => query[name]);
  if (active.length === 0) return null;
  return (
    <ul aria-label="Active filters" className="flex flex-wrap gap-2">
      {active.map(([name, label]) => (
        <li key={name} className="min-w-0">
          <Link
            href={withChanges(path, query, { [name]: null })}
            className="flex h-7 items-center gap-1.5 rounded-full border border-edge px-3 text-xs hover:bg-subtle"
          >
            <span className="shrink-0 text-soft">{label}</span>
            <span className="truncate font-medium text-accent">{query[name]}</span>
            <X className="size-3.5 shrink-0 text-soft" />
            <span className="sr-only">(remove)</span>
          </Link>
        </li>
      ))}
    </ul>
  );
}
