// The running kernels, and Jupyter's API for them.
import { quote } from "../../../src/base/errors.js";
import { KERNEL_SPEC } from "../../paths.js";
import type { Folder } from "../files/folder.js";
import { HttpError, NO_CONTENT, textIn, type Handler, type Route } from "../http.js";
import { LiveKernel } from "./live-kernel.js";

const KERNELS = /^\/api\/kernels\/?$/;
const KERNEL = /^\/api\/kernels\/([^/]+)$/;

const { name: NAME, ...SPEC } = KERNEL_SPEC;
const SPECS = {
  default: NAME,
  kernelspecs: { [NAME]: { name: NAME, spec: { ...SPEC, argv: [] }, resources: {} } },
};

export class Kernels {
  private readonly running = new Map<string, LiveKernel>();
  private isClosed = false;

  constructor(private readonly folder: Folder) {}

  has(id: string): boolean {
    return this.running.has(id);
  }

  get(id: string): LiveKernel {
    const kernel = this.running.get(id);
    if (!kernel) throw new HttpError(404, `There is no kernel ${quote(id)}.`);
    return kernel;
  }

  /** Starts a kernel whose working directory is `directory`, a path in the served folder. */
  async start(name: string | undefined, directory: string): Promise<LiveKernel> {
    if (name && name !== NAME) {
      throw new HttpError(400, `There is no kernel named ${quote(name)}, only ${quote(NAME)}.`);
    }
    const { real } = await this.folder.directory(directory);
    if (this.isClosed) throw new HttpError(503, "The server is stopping.");
    const kernel = new LiveKernel(real);
    this.running.set(kernel.id, kernel);
    return kernel;
  }

  async shutDown(id: string): Promise<void> {
    const kernel = this.get(id);
    this.running.delete(id);
    await kernel.shutDown();
  }

  async close(): Promise<void> {
    this.isClosed = true;
    await Promise.all([...this.running.keys()].map((id) => this.shutDown(id)));
  }

  routes(): Route[] {
    const list: Handler = () => ({ json: [...this.running.values()].map(({ model }) => model) });
    const start: Handler = async ({ body }) => {
      const fields = await body();
      const kernel = await this.start(textIn(fields, "name"), textIn(fields, "path") ?? "");
      return { status: 201, json: kernel.model };
    };
    const interrupt: Handler = ({ name }) => {
      this.get(name).interrupt();
      return NO_CONTENT;
    };
    const restart: Handler = async ({ name }) => {
      const kernel = this.get(name);
      await kernel.restart();
      return { json: kernel.model };
    };
    return [
      ["GET", /^\/api\/kernelspecs\/?$/, () => ({ json: SPECS })],
      ["GET", KERNELS, list],
      ["POST", KERNELS, start],
      ["GET", KERNEL, ({ name }) => ({ json: this.get(name).model })],
      ["DELETE", KERNEL, ({ name }) => this.shutDown(name).then(() => NO_CONTENT)],
      ["POST", /^\/api\/kernels\/([^/]+)\/interrupt$/, interrupt],
      ["POST", /^\/api\/kernels\/([^/]+)\/restart$/, restart],
    ];
  }
}
