import { Hono } from "hono";
import { z } from "zod";
import { readJson } from "../http";
import { Refusal } from "../stitch/refusal";
import { COMMANDS } from "./commands";
import { movements } from "./movements";
import { controlPage } from "./page";

export const controlRoutes = new Hono()
  .get("/", (c) => c.html(controlPage()))
  .get("/movements", (c) => c.json({ data: movements() }));

for (const [name, run] of Object.entries(COMMANDS)) {
  controlRoutes.post(`/${name}`, async (c) => c.json(await run(await readJson(c, z.unknown()))));

  controlRoutes.post(`/form/${name}`, async (c) => {
    const fields = Object.entries(await c.req.parseBody());
    try {
      await run(
        Object.fromEntries(
          fields.map(([key, value]) => [key, /^\d+(\.\d+)?$/.test(String(value)) ? Number(value) : value]),
        ),
      );
      return c.redirect("/control", 303);
    } catch (error) {
      if (error instanceof Refusal) return c.html(controlPage(error.message), 400);
      throw error;
    }
  });
}
