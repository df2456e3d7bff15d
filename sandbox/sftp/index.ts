export { SFTP_COMMANDS } from "./commands";
export { advanceDebits } from "./debits";
export { startSftp } from "./server";
