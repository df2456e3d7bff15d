"use client";

import { type ReactNode, useState } from "react";
import { DialogForm } from "@/components/base/form/dialog-form";
import { Options, SelectField } from "@/components/base/form/fields";
import { Button } from "@/components/base/ui/button";
import { Dialog } from "@/components/base/ui/dialog";
import { Money } from "@/components/base/ui/money";
import { useRead } from "@/components/shell/use-read";
import { formatDay } from "@/lib/base/days";
import type { Action } from "@/lib/base/result";
import type { Offered, OtherLine } from "@/lib/books/matches/offer";
import { DIFFERENCE_LABELS } from "@/lib/books/matches/words";
import { TickList, TickRow } from "./tick-row";
import { identify } from "./words";

interface Props {
  /** A line, or a settlement. */
  id: string;
  /** What is to be accounted for. */
  amount: number;
  submit: Action<{ id: string }>;
}

const LINE = { submitLabel: "Match line", list: "It is", amount: "On the statement" };
const SETTLEMENT = { submitLabel: "Book it", list: "It also holds, or had taken off", amount: "To account for" };

export function MatchLineDialog({ primary, ...props }: Props & { primary: boolean; favourite?: Offered }): ReactNode {
  return (
    <Dialog title="Match this line" trigger={<Button variant={primary ? "primary" : "secondary"}>Match</Button>}>
      <MatchForm {...props} words={LINE} />
    </Dialog>
  );
}

export function BookDifferenceDialog(props: Props): ReactNode {
  return (
    <Dialog title="Book the difference" trigger={<Button variant="primary">Book difference</Button>}>
      <MatchForm {...props} words={SETTLEMENT} />
    </Dialog>
  );
}

/** What is ticked, and the rows to show: those that a search found, after any ticked ones that it did not. */
function useTicks<Row extends { amount: number }>(found: Row[], keyOf: (row: Row) => string, first: Row[] = []) {
  const [kept, setKept] = useState(first);
  const among = (rows: Row[], row: Row) => rows.find((each) => keyOf(each) === keyOf(row));
  const ticked = kept.map((row) => among(found, row) ?? row);
  return {
    keys: ticked.map(keyOf),
    total: ticked.reduce((sum, { amount }) => sum + amount, 0),
    rows: [...ticked.filter((row) => !among(found, row)), ...found],
    propsOf: (row: Row) => ({
      amount: row.amount,
      ticked: ticked.includes(row),
      onTick: () => setKept(ticked.includes(row) ? ticked.filter((each) => each !== row) : [...ticked, row]),
    }),
  };
}

function MatchForm({
  id,
  amount,
  submit,
  favourite,
  words,
}: Props & { favourite?: Offered; words: typeof LINE }): ReactNode {
  const [q, setQ] = useState("");
  const { data, error, refetch } = useRead("matchChoices", `${id} ${q}`.trim(), { pause: 150 });
  const choices = useTicks<Offered>(data?.choices ?? [], ({ key }) => key, favourite && [favourite]);
  const lines = useTicks<OtherLine>(data?.lines ?? [], (line) => line.id);
  const difference = amount + lines.total - choices.total;
  const sums = { [words.amount]: amount + lines.total, Chosen: choices.total };

  return (
    <DialogForm
      submit={(input) => submit({ ...(input as object), id, to: choices.keys, lines: lines.keys, difference })}
      submitLabel={words.submitLabel}
      onFailure={() => refetch()}
    >
      <input
        type="search"
        aria-label="Search"
        placeholder="Search by name, reference or amount"
        className="control"
        value={q}
        onChange={({ target }) => setQ(target.value)}
        onKeyDown={(event) => event.key === "Enter" && event.preventDefault()}
      />
      <div className="grid gap-1">
        <p className="font-medium">{words.list}</p>
        <TickList label={words.list}>
          {choices.rows.map((choice) => (
            <TickRow
              key={choice.key}
              title={choice.label}
              text={[identify(choice), formatDay(choice.day)].filter(Boolean).join(" · ")}
              {...choices.propsOf(choice)}
            />
          ))}
          {choices.rows.length === 0 && (
            <p role="status" className="px-3 py-2 text-soft">
              {error?.message ?? (data ? "Nothing that is unmatched was found within 60 days." : "Looking…")}
            </p>
          )}
        </TickList>
      </div>
      {lines.rows.length > 0 && (
        <details>
          <summary className="cursor-pointer font-medium">
            Together with other lines{lines.keys.length > 0 && ` (${lines.keys.length})`}
          </summary>
          <div className="mt-1">
            <TickList label="Other lines">
              {lines.rows.map((line) => (
                <TickRow key={line.id} title={formatDay(line.day)} text={line.description} {...lines.propsOf(line)} />
              ))}
            </TickList>
          </div>
        </details>
      )}
      <dl aria-live="polite" className="grid gap-1 rounded-lg bg-subtle px-3 py-2">
        {Object.entries({ ...sums, Difference: difference }).map(([label, sum]) => (
          <div key={label} className="flex justify-between gap-2 last:font-semibold">
            <dt>{label}</dt>
            <dd>
              <Money amount={sum} />
            </dd>
          </div>
        ))}
      </dl>
      {difference !== 0 && (words === SETTLEMENT || choices.keys.length > 0) && (
        <SelectField name="bookedTo" label="Book the difference to">
          <Options labels={{ "": "Choose an account", ...DIFFERENCE_LABELS }} />
        </SelectField>
      )}
    </DialogForm>
  );
}
