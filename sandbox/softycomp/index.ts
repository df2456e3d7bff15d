import { Hono } from "hono";
import type { Simulator } from "../simulator";

export const softyCompSimulator: Simulator = { routes: new Hono() };
