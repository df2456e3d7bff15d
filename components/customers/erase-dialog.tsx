"use client";

import { type ReactNode, useEffect, useState } from "react";
import { DialogForm } from "@/components/form/dialog-form";
import { TextField } from "@/components/form/fields";
import { Button } from "@/components/ui/button";
import { Callout } from "@/components/ui/callout";
import { Dialog, DialogBody, DialogFooter, useCloseDialog } from "@/components/ui/dialog";
import { RecordLink } from "@/components/ui/link";
import type { Obstacle } from "@/lib/privacy/obstacles";
import { CONFIRMATION } from "@/lib/privacy/words";
import type { Action } from "@/lib/result";

interface Props {
  id: string;
  name: string;
  review: Action<Obstacle[], string>;
  erase: Action<{ id: string }>;
}

const SHOWN = 8;

export function EraseDialog(props: Props): ReactNode {
  return (
    <Dialog title={`Erase ${props.name}?`} trigger={<Button>Erase</Button>}>
      <Erasure {...props} />
    </Dialog>
  );
}

function Erasure({ id, review, erase }: Props): ReactNode {
  const close = useCloseDialog();
  const [obstacles, setObstacles] = useState<Obstacle[] | null>(null);
  useEffect(() => {
    // The erasure checks again, so without an answer here the form can still be shown.
    review(id).then(
      (result) => setObstacles(result.ok ? result.value : []),
      () => setObstacles([]),
    );
  }, [id, review]);

  if (obstacles?.length === 0) {
    return (
      <DialogForm submit={erase} submitLabel="Erase for good" tone="danger" onDone={close}>
        <input type="hidden" name="id" value={id} />
        <p>
          Their name, contact details, identity and account numbers, cards and notes are removed from their records, and
          their accounts are unlinked. This cannot be undone.
        </p>
        <p className="text-soft">
          Amounts, dates and statuses stay, so no total changes. Stitch and Softy Comp keep their own records.
        </p>
        <TextField name="confirmation" label={`Type ${CONFIRMATION} to confirm`} />
      </DialogForm>
    );
  }
  return (
    <>
      <DialogBody>
        {obstacles ? (
          <Obstacles obstacles={obstacles} />
        ) : (
          <p className="text-soft">Looking for anything still open…</p>
        )}
      </DialogBody>
      <DialogFooter>
        <Button onClick={close}>Close</Button>
      </DialogFooter>
    </>
  );
}

function Obstacles({ obstacles }: { obstacles: Obstacle[] }): ReactNode {
  return (
    <>
      <Callout tone="info" title="This customer cannot be erased yet">
        Their details are needed while these are open.
      </Callout>
      <ul className="grid gap-3">
        {obstacles.slice(0, SHOWN).map(({ id, text }) => (
          <li key={id}>
            <p>{text}</p>
            <RecordLink id={id}>{id}</RecordLink>
          </li>
        ))}
      </ul>
      {obstacles.length > SHOWN && <p className="text-soft">And {obstacles.length - SHOWN} more.</p>}
    </>
  );
}
