import { z } from "zod";
import { ROLES } from "@/lib/access/types";
import { line } from "@/lib/input/fields";

export const role = z.enum(ROLES, "Choose a role.");

export const memberId = line("a member", 100);
