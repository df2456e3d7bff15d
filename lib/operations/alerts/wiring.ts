import type { Feature } from "@/lib/engine/registry/feature";
import { dueEmails } from "@/lib/platform/email/send";
import { aside } from "@/lib/platform/jobs/aside";
import { checkAlerts, dueAlerts } from "./check";
import { deliverEmail } from "./deliver";
import { dueWatches, watchConnection } from "./watch";

export const alertWiring: Feature = {
  jobs: {
    check_alerts: { run: checkAlerts, due: dueAlerts },
    watch_connection: { run: watchConnection, due: dueWatches },
    send_email: { ...aside("send_email", deliverEmail, 8), due: dueEmails },
  },
};
