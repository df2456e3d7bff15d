import type { Feature } from "@/lib/wiring/feature";
import { forwardInstruction } from "./instructions";

export const vaultWiring: Feature = { methods: { vault: { create: forwardInstruction } } };
