import { linkRequests } from "@/db/schema/linked-accounts";
import { takeDueGrants } from "@/lib/grants/due";
import { keepGrantAlive } from "@/lib/grants/keep-alive";
import { takeDue } from "@/lib/jobs/due";
import type { Feature } from "@/lib/wiring/feature";
import { identifyAccount } from "./identify";

export const linkingWiring: Feature = {
  jobs: {
    identify_account: { run: identifyAccount, due: () => takeDue(linkRequests, "dueAt") },
    keep_grant: { run: keepGrantAlive, due: takeDueGrants },
  },
};
