"use client";

import { Plus } from "lucide-react";
import type { ReactNode } from "react";
import { DialogForm } from "@/components/form/dialog-form";
import { TextField } from "@/components/form/fields";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { Facts } from "@/components/ui/facts";
import { counted } from "@/lib/counts";
import { formatMoney } from "@/lib/money/format";
import type { Action } from "@/lib/result";
import type { UsageReview } from "@/lib/subscriptions/usage/report";

interface Props {
  subscriptionId: string;
  review: Action<UsageReview>;
  report: Action<{ id: string }>;
}

export function UsageDialog({ subscriptionId, review, report }: Props): ReactNode {
  return (
    <Dialog
      title="Report usage"
      trigger={
        <Button variant="primary">
          <Plus /> Report usage
        </Button>
      }
    >
      <DialogForm
        submit={report}
        submitLabel="Add to bill"
        review={{ action: review, show: showUsage }}
        onDone={() => {}}
      >
        <input type="hidden" name="subscriptionId" value={subscriptionId} />
        <TextField
          name="units"
          label="Units"
          inputMode="numeric"
          hint="Only those not reported yet: each report adds to the bill."
        />
        <TextField name="note" label="Note" optional hint="For your team." />
      </DialogForm>
    </Dialog>
  );
}

function showUsage({ units, price, total }: UsageReview): ReactNode {
  return (
    <>
      <Facts
        layout="rows"
        facts={{
          Usage: counted(units, "unit"),
          "Each unit": formatMoney(price),
          "Added to the bill": formatMoney(total),
        }}
      />
      <p className="text-soft">
        Stitch collects it on the next collection day, less any trial. A report cannot be taken back.
      </p>
    </>
  );
}
