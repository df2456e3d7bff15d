import { z } from "zod";
import { line, optional } from "@/lib/base/input/fields";
import { MEANINGS } from "@/lib/base/types/explanations";
import { maskAccounts, plainWords } from "@/lib/books/lines/text";
import { MOST_WAITING } from "./rules";

const lineId = line("a line's id", 40);
const CHOOSE = "Choose from 1 to 100 lines.";

export const explanationInput = z.object({
  /** One line, from its own page, where the person sees what it could be matched to. */
  id: optional(lineId),
  /** Or those chosen in the list. */
  ids: z.preprocess(
    (ids) => (typeof ids === "string" ? ids.split(",") : ids),
    z.array(lineId, CHOOSE).min(1, CHOOSE).max(100, CHOOSE).optional(),
  ),
  meaning: z.enum(MEANINGS, "Choose what it is."),
  connectionId: optional(line("a connection", 40)),
  note: optional(line("a note", 200).transform(maskAccounts)),
  /** Makes a rule of it. */
  words: line("the words to look for", 500)
    .transform((words) => plainWords(maskAccounts(words)))
    .refine((words) => words.length >= 3, "Enter at least three letters or digits.")
    .optional(),
  /** The waiting lines that the review said the rule would explain. */
  waiting: z.array(lineId).max(MOST_WAITING).default([]),
});

export type ExplanationInput = z.output<typeof explanationInput>;
