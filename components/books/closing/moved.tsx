import type { ReactNode } from "react";
import { Facts } from "@/components/base/ui/facts";
import { Money } from "@/components/base/ui/money";
import { labelMoved } from "@/lib/books/closing/rules";
import type { Moved } from "@/lib/books/reconciliation/month";

export function MovedFacts({ moved }: { moved: Moved }): ReactNode {
  const facts = labelMoved(moved).map(([label, amount]) => [label, <Money key={label} amount={amount} />]);
  return <Facts facts={Object.fromEntries(facts)} />;
}
