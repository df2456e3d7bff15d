import type { Feature } from "@/lib/wiring/feature";
import { cancelChargeInstruction, createChargeInstruction } from "./instructions";

export const chargeWiring: Feature = {
  methods: { linked_account: { create: createChargeInstruction, cancel: cancelChargeInstruction } },
};
