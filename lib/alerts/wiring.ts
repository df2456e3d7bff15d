import { dueEmails } from "@/lib/email/send";
import type { Feature } from "@/lib/wiring/feature";
import { checkAlerts, dueAlerts } from "./check";
import { deliverEmail } from "./deliver";
import { dueWatches, watchConnection } from "./watch";

export const alertWiring: Feature = {
  jobs: {
    check_alerts: { run: checkAlerts, due: dueAlerts },
    watch_connection: { run: watchConnection, due: dueWatches },
    send_email: { run: deliverEmail, due: dueEmails },
  },
};
