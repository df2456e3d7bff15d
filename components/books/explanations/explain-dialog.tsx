"use client";

import { type ReactNode, useState } from "react";
import { DialogForm } from "@/components/base/form/dialog-form";
import { Options, SelectField, TextField } from "@/components/base/form/fields";
import { TickField } from "@/components/base/form/tick-field";
import { Button } from "@/components/base/ui/button";
import { Dialog } from "@/components/base/ui/dialog";
import { useChosen } from "@/components/platform/table/selection";
import type { Action } from "@/lib/base/result";
import { MEANINGS, type Meaning } from "@/lib/base/types/explanations";
import type { ExplanationReview } from "@/lib/books/explanations/review";
import { BOOKINGS, booksToFloat, sharedWords, suits } from "@/lib/books/explanations/rules";
import { describeBooking, ExplanationSummary } from "./summary";

interface Line {
  id: string;
  amount: number;
  description: string;
}

export interface Explaining {
  /** Connections' names, by id. */
  floats: Record<string, string>;
  review: Action<ExplanationReview>;
  submit: Action<{ id: string }>;
}

export function ExplainLineDialog(props: Explaining & { line: Line; label: string; primary: boolean }): ReactNode {
  const { line, label, primary, ...explaining } = props;
  return (
    <Dialog title="Explain this line" trigger={<Button variant={primary ? "primary" : "secondary"}>{label}</Button>}>
      <ExplainForm {...explaining} lines={[line]} />
    </Dialog>
  );
}

/** Explains the ticked lines of a list together. */
export function ExplainChosen({ lines, ...explaining }: Explaining & { lines: Line[] }): ReactNode {
  const chosen = useChosen(lines);
  return (
    <Dialog title="Explain the chosen lines" trigger={chosen.length > 0 && <Button variant="primary">Explain</Button>}>
      <ExplainForm {...explaining} lines={chosen} fromList />
    </Dialog>
  );
}

function ExplainForm(props: Explaining & { lines: Line[]; fromList?: true }): ReactNode {
  const { floats, fromList } = props;
  // What is explained is what was chosen when this opened, whatever the page has learnt since.
  const [lines] = useState(props.lines);
  const [meaning, setMeaning] = useState<Meaning | "">("");
  const [remember, setRemember] = useState(false);
  const floatCount = Object.keys(floats).length;
  const offered = MEANINGS.filter(
    (each) => lines.every((line) => suits(each, line)) && (floatCount > 0 || !booksToFloat(each)),
  );
  const review = {
    action: props.review,
    show: (value: ExplanationReview) => <ExplanationSummary review={value} />,
    bind: ({ chosen, rule }: ExplanationReview) => ({ ids: chosen.ids, waiting: rule?.waiting.ids }),
  };
  return (
    <DialogForm
      submit={props.submit}
      submitLabel="Save"
      review={fromList || remember ? review : undefined}
      onDone={() => {}}
    >
      <input type="hidden" name={fromList ? "ids" : "id"} value={lines.map(({ id }) => id).join()} />
      <SelectField
        name="meaning"
        label={lines.length > 1 ? `What these ${lines.length} lines are` : "What it is"}
        hint={meaning && describeBooking(meaning)}
        value={meaning}
        onChange={setMeaning}
      >
        <Options
          labels={{ "": "Choose…", ...Object.fromEntries(offered.map((each) => [each, BOOKINGS[each].label])) }}
        />
      </SelectField>
      {booksToFloat(meaning || null) && (
        <SelectField name="connectionId" label="Whose float">
          <Options labels={floatCount > 1 ? { "": "Choose…", ...floats } : floats} />
        </SelectField>
      )}
      <TextField name="note" label="Note" optional />
      <TickField name="remember" onTick={setRemember}>
        Make a rule for lines like {lines.length > 1 ? "these" : "this"}
      </TickField>
      {remember && (
        <TextField
          name="words"
          label="Words to look for"
          defaultValue={sharedWords(lines.map(({ description }) => description))}
          hint="It explains lines that hold these words and go the same way: those that wait now, and those of later statements."
        />
      )}
    </DialogForm>
  );
}
