import { SettingsError } from "@/lib/settings";
import { dispatch } from "./command-line";
import { FORMS } from "./forms";
import { Lifetime } from "./lifetime";
import { Stop } from "./output";

const life = new Lifetime();
for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => life.end());

try {
  await Promise.race([dispatch(life, FORMS, process.argv.slice(2)), life.ended]);
} catch (error) {
  console.error(error instanceof Stop || error instanceof SettingsError ? `\n${error.message}` : error);
  process.exitCode = 1;
}
await life.close();
process.exit();
