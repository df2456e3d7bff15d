// Loaded into every child process. When the parent goes, even by `kill -9`, the child stops too.

// The child's own workers inherit its flags, and must not follow it in this way.
const flag = process.execArgv.indexOf(import.meta.url);
if (flag > 0) process.execArgv.splice(flag - 1, 2);

process.once("disconnect", () => {
  process.kill(process.pid, "SIGTERM");
  setTimeout(() => process.exit(1), 5000).unref();
});
process.channel?.unref();
