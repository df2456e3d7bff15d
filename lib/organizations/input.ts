import { line } from "@/lib/input/fields";

export const organizationName = line("a name", 80);
