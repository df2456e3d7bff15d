import type { Feature } from "@/lib/wiring/feature";

export const vaultWiring: Feature = {};
