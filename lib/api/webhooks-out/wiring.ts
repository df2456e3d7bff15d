import type { Feature } from "@/lib/engine/registry/feature";
import { placeEvents } from "@/lib/platform/events/place";
import { aside } from "@/lib/platform/jobs/aside";
import { deliverEvents, dueEndpoints } from "./deliver";

export const endpointWiring: Feature = {
  jobs: {
    deliver_events: {
      ...aside("deliver_events", deliverEvents),
      async due() {
        // Readers place events too. This keeps their share small.
        await placeEvents();
        return dueEndpoints();
      },
    },
  },
};
