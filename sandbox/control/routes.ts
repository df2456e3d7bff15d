import { Hono } from "hono";
import { z } from "zod";
import { readJson } from "../http";
import { clients } from "../stitch/books";
import { links } from "../stitch/linkpay/links";
import { Refusal } from "../stitch/refusal";
import { balances } from "./balances";
import { books } from "./books";
import { COMMANDS } from "./commands";
import { linkLine } from "./links";
import { movements } from "./movements";
import { controlPage } from "./page";

export const controlRoutes = new Hono()
  .get("/", (c) => c.html(controlPage()))
  .get("/movements", (c) => c.json({ data: movements() }))
  .get("/books", (c) => c.json(books()))
  .get("/balances", (c) => c.json({ data: balances() }))
  .get("/links", (c) => c.json({ data: links.all().map(linkLine) }))
  .post("/sample-credentials", async (c) =>
    c.json(await COMMANDS.credentials({ days: 30, redirectUrls: clients.all()[0]?.redirectUrls ?? [] }), 200, {
      "content-disposition": 'attachment; filename="sample-credentials.json"',
    }),
  );

for (const [name, run] of Object.entries(COMMANDS)) {
  controlRoutes.post(`/${name}`, async (c) => c.json(await run(await readJson(c, z.unknown()))));

  controlRoutes.post(`/form/${name}`, async (c) => {
    const fields = Object.entries(await c.req.parseBody());
    try {
      await run(Object.fromEntries(fields.map(([key, value]) => [key, fromForm(String(value))])));
      return c.redirect("/control", 303);
    } catch (error) {
      if (error instanceof Refusal) return c.html(controlPage(error.message), 400);
      throw error;
    }
  });
}

/** A form sends only text, where the commands take JSON. */
function fromForm(value: string): unknown {
  if (value === "") return null;
  if (value === "true" || value === "false") return value === "true";
  return /^\d+(\.\d+)?$/.test(value) ? Number(value) : value;
}
