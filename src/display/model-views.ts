import type { View } from "./view.js";
import { views as aging } from "./views/aging.js";
import { views as availability } from "./views/availability.js";
import { views as circuit } from "./views/circuit.js";
import { views as fit } from "./views/fit.js";
import { views as keyrate } from "./views/keyrate.js";
import { views as network } from "./views/network.js";
import { views as pairs } from "./views/pairs.js";
import { views as planning } from "./views/planning.js";
import { views as protocolLife } from "./views/protocol-life.js";
import { views as purification } from "./views/purification.js";
import { views as reliability } from "./views/reliability.js";
import { views as repair } from "./views/repair.js";
import { views as repeater } from "./views/repeater.js";
import { views as symbolic } from "./views/symbolic.js";
import { views as trusted } from "./views/trusted.js";

/** How each model's results display. */
export const MODEL_VIEWS: readonly View[] = [
  network,
  reliability,
  pairs,
  symbolic,
  fit,
  aging,
  repair,
  availability,
  keyrate,
  trusted,
  repeater,
  protocolLife,
  purification,
  circuit,
  planning,
].flat();
