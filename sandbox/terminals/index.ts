import { Hono } from "hono";
import type { Simulator } from "../simulator";

export const terminalSimulator: Simulator = { routes: new Hono() };
