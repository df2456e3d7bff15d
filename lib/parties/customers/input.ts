import { z } from "zod";
import { address, line, metadata, optional } from "@/lib/base/input/fields";

/** `082 555 0100` and `+27 (0)82-555-0100` both become `+27825550100`. */
const phone = z
  .string()
  .transform((typed) =>
    typed
      .replace("(0)", "")
      .replace(/[\s().-]/g, "")
      .replace(/^00/, "+")
      .replace(/^(0|27)(?=\d{9}$)/, "+27"),
  )
  .pipe(
    z
      .string()
      .regex(
        /^\+(27[1-9]\d{8}|(?!27)[1-9]\d{6,14})$/,
        "Enter a number such as 082 555 0100, or one that starts with +.",
      ),
  );

const VAT_NUMBER = "A VAT number has ten digits, and starts with 4. A foreign one starts with its country's letters.";

const vatNumber = z
  .string(VAT_NUMBER)
  .transform((typed) => typed.replace(/[\s.-]/g, "").toUpperCase())
  .pipe(z.string().regex(/^(4\d{9}|[A-Z]{2,4}\d[A-Z\d]{1,16})$/, VAT_NUMBER));

export const customerFields = z.object({
  name: line("a name", 100),
  email: optional(line("an email address", 254).pipe(z.email("Enter an email address such as name@example.com."))),
  phone: optional(phone),
  reference: optional(line("a reference", 100)),
  address: optional(address),
  vatNumber: optional(vatNumber),
  metadata: optional(metadata),
});
