"use client";

import { type ReactNode, useState } from "react";
import { DialogForm, type ReviewedActions } from "@/components/base/form/dialog-form";
import { Options, Pair, SelectField, TextField } from "@/components/base/form/fields";
import { Button } from "@/components/base/ui/button";
import { Dialog } from "@/components/base/ui/dialog";
import type { Action } from "@/lib/base/result";
import { formatLongDay } from "@/lib/base/schedules/describe";
import { DESTINATION_KEYS, type Detail, type JournalSettings } from "@/lib/base/types/exports";
import { DESTINATIONS } from "@/lib/books/exports/journal/destinations";
import type { LatestExport } from "@/lib/books/exports/journal/list";
import type { ExportReview } from "@/lib/books/exports/journal/review";
import { DETAILS } from "@/lib/books/exports/journal/rules";
import { Downloads } from "./downloads";
import { ExportSummary } from "./export-summary";
import { XeroDialog } from "./xero-dialog";

interface Props extends ReviewedActions<ExportReview> {
  settings: JournalSettings;
  saveXero: Action<{ id: string }>;
  latest: LatestExport[];
}

const LABELS = Object.fromEntries(DESTINATION_KEYS.map((key) => [key, DESTINATIONS[key].label]));

export function ExportDialog(props: Props): ReactNode {
  return (
    <Dialog title="Export what is new" trigger={<Button variant="primary">New export</Button>}>
      <ExportForm {...props} />
    </Dialog>
  );
}

function ExportForm({ review, create, saveXero, settings, latest }: Props): ReactNode {
  const [destination, setDestination] = useState(latest[0]?.destination ?? "xero");
  const [chosen, setChosen] = useState<Detail>();
  const [days, setDays] = useState({ from: "", to: "" });
  const previous = latest.find((each) => each.destination === destination);
  const day = (name: "from" | "to") => ({ name, type: "date", value: days[name] });
  return (
    <DialogForm
      // New codes take away the refusal that asked for them.
      key={JSON.stringify(settings.xero)}
      submit={create}
      submitLabel="Make export"
      review={{ action: review, show: (value) => <ExportSummary review={value} settings={settings} /> }}
      showResult={({ id }) => (
        <>
          <p>The export is made, and stays under Past exports. {DESTINATIONS[destination].advice}</p>
          <div className="flex gap-2">
            <Downloads id={id} destination={destination} variant="primary" />
          </div>
        </>
      )}
    >
      <SelectField name="destination" label="For" value={destination} onChange={setDestination}>
        <Options labels={LABELS} />
      </SelectField>
      <Pair>
        <TextField
          {...day("from")}
          label="First day"
          optional={Boolean(previous)}
          hint={
            previous
              ? `Empty for all that is new since ${formatLongDay(previous.startDay)}`
              : "The first that your books do not have yet"
          }
          onChange={(event) => setDays({ ...days, from: event.target.value })}
        />
        <TextField
          {...day("to")}
          label="Last day"
          optional
          hint="Empty for today"
          onChange={(event) => setDays({ ...days, to: event.target.value })}
        />
      </Pair>
      <SelectField
        name="by"
        label="One entry per"
        value={chosen ?? previous?.detail ?? "movement"}
        onChange={setChosen}
      >
        <Options labels={DETAILS} />
      </SelectField>
      {destination === "xero" && (
        // React would pass the inner dialog's submission on to this form.
        <div onSubmit={(event) => event.stopPropagation()}>
          <XeroDialog settings={settings} save={saveXero} />
        </div>
      )}
    </DialogForm>
  );
}
