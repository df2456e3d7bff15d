import { type ChildProcess, spawn } from "node:child_process";

// `read` returns when this process's end of the pipe closes. The pause lets the web app and worker finish, and by then
// another start may have replaced the server, so the file must still name it.
const SCRIPT = 'read _; sleep 5; read pid < postmaster.pid && [ "$pid" = "$1" ] && kill -INT "$1"';

/** Stops the server cleanly if this process is killed and cannot. */
export function stopWhenOrphaned(server: ChildProcess, cluster: string): void {
  if (process.platform === "win32") return;
  const watchdog = spawn("/bin/sh", ["-c", SCRIPT, "paydesk-watchdog", String(server.pid)], {
    cwd: cluster,
    stdio: ["pipe", "ignore", "ignore"],
    detached: true,
  });
  // Without a shell, the next start stops the server instead.
  watchdog.on("error", () => {});
  server.once("exit", () => watchdog.kill());
}
