import { db } from "@/db/client";
import { messageSettings } from "@/db/schema/messages";
import { HOUR } from "@/lib/base/clock";
import type { Feature } from "@/lib/engine/registry/feature";
import { aside } from "@/lib/platform/jobs/aside";
import { BATCH, takeDue } from "@/lib/platform/jobs/due";
import { dueCodes, nextDue } from "./claim";
import { sendCode, sendMessages } from "./deliver";
import { queueReminders } from "./remind";

/** Each has a connection to the mail server, and uses one of the database's at a time. */
const LANES = [{ id: "first" }, { id: "second" }];

export const messageWiring: Feature = {
  jobs: {
    send_code: { ...aside("send_code", sendCode, 8), due: dueCodes },
    send_messages: {
      ...aside("send_messages", sendMessages, LANES.length),
      due: async () => ((await nextDue(db())).length > 0 ? LANES : []),
    },
    queue_reminders: { run: queueReminders, due: () => takeDue(messageSettings, "remindAt", BATCH, HOUR) },
  },
};
