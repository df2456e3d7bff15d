"use client";

import type { ReactNode } from "react";
import { DialogForm } from "@/components/form/dialog-form";
import { PayoutFields, showPayout } from "@/components/payouts/payout-dialog";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import type { Choices } from "@/lib/lists/choices";
import type { PayoutReview } from "@/lib/payouts/review";
import type { Action } from "@/lib/result";

interface Props {
  account: { id: string; bank: string };
  review: Action<PayoutReview>;
  create: Action<{ id: string }>;
  searchConnections: Action<Choices, string>;
}

export function PayOutDialog({ account, review, create, searchConnections }: Props): ReactNode {
  return (
    <Dialog title="Pay out to this account" trigger={<Button>Pay out</Button>}>
      <DialogForm submit={create} submitLabel="Send payout" review={{ action: review, show: showPayout }}>
        <input type="hidden" name="accountId" value={account.id} />
        <PayoutFields bank={account.bank} searchConnections={searchConnections} />
      </DialogForm>
    </Dialog>
  );
}
