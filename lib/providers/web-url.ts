import { z } from "zod";

/** An address from a provider that a browser will be led to. Any other scheme could run a script in our page. */
export const webUrl = z.url({ protocol: /^https?$/ }).regex(/^[^\p{Cc}\p{Cs}]{1,8000}$/u);

/** One that an object can do without, so that a bad address does not hide its status. */
export const pageUrl = webUrl.nullish().catch(null);
