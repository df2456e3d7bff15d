import type { Feature } from "@/lib/wiring/feature";

export const alertWiring: Feature = {};
