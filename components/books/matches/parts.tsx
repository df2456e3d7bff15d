import type { ReactNode } from "react";
import { RecordLink } from "@/components/base/ui/link";
import { Money } from "@/components/base/ui/money";
import type { MatchDetail, Part } from "@/lib/books/matches/get";
import { ACCOUNT_NAMES } from "@/lib/ledger/rules";
import { identify } from "./words";

export function PartList({ children }: { children: ReactNode }): ReactNode {
  return <ul className="divide-y border-y">{children}</ul>;
}

interface Props {
  recordId?: string | null;
  label: string;
  text: string;
  amount: number;
  /** Stands under the amount. */
  note?: string;
}

export function PartRow({ recordId, label, text, amount, note }: Props): ReactNode {
  return (
    <li className="flex items-start justify-between gap-4 py-2.5">
      <div className="wrap-anywhere min-w-0">
        <p className="font-medium">{recordId ? <RecordLink id={recordId}>{label}</RecordLink> : label}</p>
        <p className="text-soft">{text}</p>
      </div>
      <div className="max-w-2/5 shrink-0 text-right">
        <Money amount={amount} />
        {note && <p className="text-soft">{note}</p>}
      </div>
    </li>
  );
}

const rowOf = ({ key, ...part }: Part) => <PartRow key={key} {...part} text={identify(part)} />;

/** What a match holds, and its difference. */
export function MatchParts({ match }: { match: MatchDetail }): ReactNode {
  return (
    <PartList>
      {match.parts.map(rowOf)}
      {match.bookedTo && (
        <PartRow label="Difference" text={`Booked to ${ACCOUNT_NAMES[match.bookedTo]}`} amount={match.difference} />
      )}
    </PartList>
  );
}
