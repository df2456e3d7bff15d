"use client";

import type { ReactNode } from "react";
import { useChosen } from "@/components/platform/table/selection";
import type { Action } from "@/lib/base/result";
import type { Decided } from "@/lib/engine/approvals/decide";
import type { Decidable } from "./decidable";
import { DecideDialog } from "./decide-dialog";

/** Decides the ticked requests together. */
export function DecideChosen({ decidable, decide }: { decidable: Decidable[]; decide: Action<Decided> }): ReactNode {
  const chosen = useChosen(decidable);
  return (
    <>
      <DecideDialog decision="rejected" requests={chosen} decide={decide} />
      <DecideDialog decision="approved" requests={chosen} decide={decide} />
    </>
  );
}
