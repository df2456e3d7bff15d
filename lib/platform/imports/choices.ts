import { z } from "zod";
import { optional } from "@/lib/base/input/fields";
import type { Choices } from "@/lib/base/types/imports";

const ROW_NUMBER = "Enter a row's number, or leave it empty.";

/** Left out where the file has no headings. */
export const headerRowField = optional(
  z.coerce
    .number(ROW_NUMBER)
    .int(ROW_NUMBER)
    .min(1, ROW_NUMBER)
    .max(2 ** 20, ROW_NUMBER),
);

/** The column that a person chose for each field. */
export const mappingField = z
  .record(z.string().max(40), optional(z.coerce.number().int().min(0).max(255)))
  .superRefine((mapping, context) => {
    const chosen = Object.entries(mapping).filter(([, column]) => column !== undefined);
    const twice = chosen.find(([, column], index) => chosen.findIndex(([, other]) => other === column) < index);
    if (twice)
      context.addIssue({
        code: "custom",
        path: [twice[0]],
        message: "This column is already chosen for another field.",
      });
  });

/** What the form "Choose columns" sends. */
export const columnChoices = z.object({
  sheet: optional(z.string().max(100)),
  headerRow: headerRowField,
  mapping: mappingField.default({}),
});

/** The columns on screen were those of the sheet `shown`, so another sheet is read afresh. */
export function choicesOf(
  { sheet, headerRow, mapping }: z.output<typeof columnChoices>,
  shown: string | null | undefined,
): Choices<string> {
  return sheet !== undefined && sheet !== shown ? { sheet } : { sheet, headerRow: headerRow ?? null, mapping };
}
