import type { Feature } from "@/lib/engine/registry/feature";
import { followMovement } from "./payments";

export const debtWiring: Feature = { follow: followMovement };
