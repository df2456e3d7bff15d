import { mailSimulator } from "./mail/index";
import { receiverSimulator } from "./receiver";
import { scenarioSimulator } from "./scenarios";
import type { Simulator } from "./simulator";
import { softyCompSimulator } from "./softycomp/index";
import { terminalSimulator } from "./terminals/index";
import { vaultSimulator } from "./vault/index";

export const SIMULATORS: Simulator[] = [
  terminalSimulator,
  vaultSimulator,
  softyCompSimulator,
  mailSimulator,
  receiverSimulator,
  scenarioSimulator,
];
