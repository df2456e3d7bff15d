// Loaded into each worker, so that the run need not sit through waits of several minutes at its end.
import { setClock } from "@/lib/clock";

process.on("message", (ahead: number) => setClock(() => new Date(Date.now() + ahead)));
