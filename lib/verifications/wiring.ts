import { verifications } from "@/db/schema/verifications";
import { takeDue } from "@/lib/jobs/due";
import type { Feature } from "@/lib/wiring/feature";
import { askVerification } from "./ask";

export const verificationWiring: Feature = {
  jobs: { verify_account: { run: askVerification, due: () => takeDue(verifications, "nextAskAt") } },
};
