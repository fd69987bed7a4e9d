// Every command with plain options on five public networks, as whole processes.
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { QNR, timed } from "./support/processes.js";

const ZOO = "topology-zoo/graphml";
/** Each network's file, and two terminals that lie far apart. */
const NETWORKS = {
  SURFnet: [`${ZOO}/Surfnet.graphml`, "Delft", "Groningen"],
  Geant2012: [`${ZOO}/Geant2012.graphml`, "PT", "FI"],
  germany50: ["topohub/germany50.gml", "7", "26"],
  Cogentco: [`${ZOO}/Cogentco.graphml`, "Seattle", "Bucharest"],
  Kdl: [`${ZOO}/Kdl.graphml`, "11", "70"],
};

const LOG = fileURLToPath(new URL("../examples/outage-log.csv", import.meta.url));
const CHANCES = "--edge 0.99";
const LINKS = "--edge 0.99 --p-gen 0.02 --coherence 1 --step 1/1500";

/** A row's name, its command, and whether it has a meaning only between two terminals. */
const QUESTIONS = [
  ["reliability", `reliability ${CHANCES} --node 0.999`],
  ["importance", `reliability ${CHANCES} --node 0.999 --importance`],
  ["cuts", `reliability ${CHANCES} --cuts 10`],
  ["signature", `reliability ${CHANCES} --signature`],
  ["formula", "formula"],
  ["aging", "aging --weibull 2,10"],
  ["fit", "fit LOG"],
  ["repair", "repair --break 0.001 --repair-time 10"],
  ["availability", "availability --mtbf 8760 --mttr 12"],
  ["pairs", `pairs ${CHANCES}`],
  ["keyrate", `keyrate ${LINKS}`, true],
  ["protocol", `protocol ${LINKS}`, true],
  ["trusted", `trusted ${CHANCES} --length 50 --step 1e-6`, true],
  ["purify", "purify --fidelity 0.8 --repair-rate 0.2 --schedule-rate 0.5"],
  ["circuit", `circuit ${CHANCES} --readout none`],
  ["design", "design --edge 0.9 --target 0.999"],
  ["devices", "devices --rate 0.1 --price 10 --cheap-price 1 --cheap-initial 0.5 --multiplicity 2"],
];

const MAY_BE_REFUSED = ["signature, Kdl", "formula, Kdl"];
const ANSWER_SECONDS = 30;
const REFUSAL_SECONDS = 2;

/** The pairs of one site stand for the two-terminal question, and all pairs for the other. */
function terminalsOf(name, [from, to], isAll) {
  if (name === "pairs") return isAll ? [] : ["--from", from];
  return isAll ? ["--all"] : ["--from", from, "--to", to];
}

function measure([name, line], network, folder, isAll) {
  const [file, ...ends] = NETWORKS[network];
  const [command, ...options] = line.split(" ").map((word) => (word === "LOG" ? LOG : word));
  const words = [command, ...options, join(folder, file), ...terminalsOf(name, ends, isAll)];
  const { status, stderr, seconds } = timed(process.execPath, [QNR, ...words]);
  const row = { name: `${name}, ${network}, ${isAll ? "all" : "two"}`, value: seconds };
  if (status === 0) return { ...row, unit: "s", target: { below: ANSWER_SECONDS } };
  const isAllowed = status === 2 && MAY_BE_REFUSED.includes(`${name}, ${network}`);
  if (!isAllowed) console.error(`${row.name}: ${stderr}`);
  return { ...row, unit: "s, refused", target: { below: isAllowed ? REFUSAL_SECONDS : 0 } };
}

/** The variable QUESTIONS may name some rows, as in QUESTIONS=aging,repair. */
export default function ({ networks }) {
  if (networks === undefined) return [{ name: "all cases", skipped: "needs --networks" }];
  const chosen = process.env.QUESTIONS?.split(",");
  return QUESTIONS.filter(([name]) => chosen?.includes(name) ?? true).flatMap((question) => {
    const kinds = question[2] ? [false] : [false, true];
    return Object.keys(NETWORKS).flatMap((network) =>
      kinds.map((isAll) => measure(question, network, networks, isAll)),
    );
  });
}
