import { softySyncs } from "@/db/schema/softycomp";
import { takeDue } from "@/lib/jobs/due";
import { createClientInstruction, updateClientInstruction } from "@/lib/softycomp/clients/instructions";
import {
  cancelDebitOrderInstruction,
  createDebitOrderInstruction,
  createSigningLinkInstruction,
} from "@/lib/softycomp/orders/instructions";
import type { Feature } from "@/lib/wiring/feature";
import { syncSoftyComp } from "./sync";

export const softyCompWiring: Feature = {
  instructions: {
    "client.create": createClientInstruction,
    "client.update": updateClientInstruction,
    "debitOrder.create": createDebitOrderInstruction,
    "debitOrder.cancel": cancelDebitOrderInstruction,
    "signingLink.create": createSigningLinkInstruction,
  },
  jobs: { sync_softycomp: { run: syncSoftyComp, due: () => takeDue(softySyncs, "dueAt") } },
};
