import type { Feature } from "@/lib/wiring/feature";

export const subscriptionWiring: Feature = {};
