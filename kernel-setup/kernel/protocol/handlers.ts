// What the kernel does for each type of message in Jupyter's messaging specification.
import { InputError, quote } from "../../../src/base/errors.js";
import type { Publish } from "../cell-output.js";
import type { Cells } from "../cells.js";
import type { Interrupts } from "../interrupts.js";
import type { Session } from "../session.js";
import { JupyterHandlerImpl, ts } from "../tslab.js";
import { History } from "./history.js";
import type { Handler } from "./server.js";
import type { Content } from "./wire.js";

/** How long the last messages have to leave before the process ends. */
const EXIT_MS = 50;

function codeOf({ code }: Content): string {
  if (typeof code === "string") return code;
  throw new InputError(`The request's code must be text, but got ${quote(code)}.`);
}

/** Jupyter counts code points, and JavaScript counts UTF-16 units, of which 𝜆 has two. */
function cursorOf(content: Content): number {
  const points = [...codeOf(content)];
  return points.slice(0, Number(content.cursor_pos ?? points.length)).join("").length;
}

function complete(session: Session, content: Content): object {
  const code = codeOf(content);
  const { start, end, candidates } = session.executor.complete(code, cursorOf(content));
  const pointsBefore = (offset: number): number => [...code.slice(0, offset)].length;
  return {
    status: "ok",
    matches: candidates,
    cursor_start: pointsBefore(start),
    cursor_end: pointsBefore(end),
    metadata: {},
  };
}

async function inspect(session: Session, content: Content): Promise<object> {
  const { helpAtCursor } = await import("../help/cursor.js");
  const data = helpAtCursor(session, codeOf(content), cursorOf(content));
  return { status: "ok", found: data !== undefined, data: data ?? {}, metadata: {} };
}

async function execute(
  cells: Cells,
  history: History,
  content: Content,
  publish: Publish,
): Promise<object> {
  const code = codeOf(content);
  const isStored = !content.silent && content.store_history !== false;
  const entry = isStored ? history.add(code) : undefined;
  const { count } = history;
  const publishAndStore: Publish = (type, message) => {
    const { data } = message as { data: Record<string, string> };
    if (entry && type === "execute_result") entry.output = data["text/plain"];
    publish(type, message);
  };
  const failure = await cells.run(code, count, content.silent ? undefined : publishAndStore);
  if (failure) return { status: "error", execution_count: count, ...failure };
  const values: [string, object][] = [];
  for (const [name, expression] of Object.entries(content.user_expressions ?? {})) {
    values.push([name, await cells.evaluate(String(expression))]);
  }
  const expressions = Object.fromEntries(values);
  return { status: "ok", execution_count: count, payload: [], user_expressions: expressions };
}

export function messageHandlers(
  session: Session,
  cells: Cells,
  interrupts: Interrupts,
): Map<string, Handler> {
  const tslab = new JupyterHandlerImpl(session.executor, false);
  const history = new History();
  const handlers: Record<string, Handler> = {
    kernel_info_request() {
      const stock = tslab.handleKernel();
      return {
        ...stock,
        status: "ok",
        banner: "TypeScript on tslab, with qnet-reliability preloaded. Try help().",
        language_info: { ...stock.language_info, version: ts.version },
      };
    },
    execute_request: (content, publish) => execute(cells, history, content, publish),
    complete_request: (content) => complete(session, content),
    inspect_request: (content) => inspect(session, content),
    is_complete_request: (content) => tslab.handleIsComplete({ code: codeOf(content) }),
    history_request: (content) => ({ status: "ok", history: history.answer(content) }),
    comm_info_request: () => ({ status: "ok", comms: {} }),
    // The kernel has no comm targets, and a comm to an unknown target must be closed at once.
    comm_open({ comm_id }, publish) {
      publish("comm_close", { comm_id, data: {} });
      return undefined;
    },
    interrupt_request() {
      interrupts.interrupt();
      return { status: "ok" };
    },
    shutdown_request({ restart }) {
      interrupts.interrupt();
      // A cell may have left a timer or a server that would keep the process alive.
      setTimeout(() => process.exit(), EXIT_MS);
      return { status: "ok", restart: restart === true };
    },
  };
  return new Map(Object.entries(handlers));
}
