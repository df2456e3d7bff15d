import { Hono } from "hono";
import type { Simulator } from "../simulator";

export const vaultSimulator: Simulator = { routes: new Hono() };
