/** Starts the server that takes DebiCheck collection files. */
export async function startSftp(): Promise<void> {}

/** What the passing of time does to DebiCheck collections. */
export function advanceDebits(): void {}

/** Joins the control API's commands. */
export const SFTP_COMMANDS = {};
