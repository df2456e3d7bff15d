import { terminalWatches } from "@/db/schema/terminals";
import { takeDue } from "@/lib/jobs/due";
import type { Feature } from "@/lib/wiring/feature";
import { saleCaptureInstruction, saleInstruction, saleRefundInstruction, saleVoidInstruction } from "./instructions";
import { watchTerminal } from "./watch";

/** It has no `webhook`: terminals have an address of their own, and nothing sent elsewhere is theirs. */
export const terminalWiring: Feature = {
  methods: {
    terminal: {
      create: saleInstruction,
      capture: saleCaptureInstruction,
      void: saleVoidInstruction,
      refund: saleRefundInstruction,
    },
  },
  jobs: { watch_terminal: { run: watchTerminal, due: () => takeDue(terminalWatches, "dueAt") } },
};
