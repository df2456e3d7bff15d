export { advanceDebits } from "./debits";
export { startSftp } from "./server";
