// The page's script, which starts JupyterLab with the extensions that build.js has gathered.
import { JupyterLab } from "@jupyterlab/application";
import { IServiceManager } from "@jupyterlab/services";
import { PluginRegistry } from "@lumino/coreutils";

/** These plugins need the internet, Python, or a part of Jupyter's server that ours lacks. */
const LEFT_OUT = new Set([
  "@jupyterlab/apputils-extension:announcements",
  "@jupyterlab/apputils-extension:licenses-client",
  "@jupyterlab/apputils-extension:licenses-plugin",
  "@jupyterlab/apputils-extension:workspaces",
  "@jupyterlab/fileeditor-extension:language-server",
  "@jupyterlab/help-extension:jupyter-forum",
  "@jupyterlab/help-extension:licenses-commands",
  "@jupyterlab/help-extension:resources",
  "@jupyterlab/notebook-extension:export",
  "@jupyterlab/notebook-extension:language-server",
  "@jupyterlab/notebook-extension:update-raw-mimetype",
]);

/** The cookie has taken over from the token, which should not stay on the screen. */
function hideToken() {
  const address = new URL(globalThis.location.href);
  address.searchParams.delete("token");
  globalThis.history.replaceState(null, "", address);
}

export async function start(extensions, renderers) {
  hideToken();
  const plugins = extensions.flatMap((extension) => extension.default);
  const pluginRegistry = new PluginRegistry();
  pluginRegistry.registerPlugins(plugins.filter(({ id }) => !LEFT_OUT.has(id)));
  const serviceManager = await pluginRegistry.resolveRequiredService(IServiceManager);
  const mimeExtensions = renderers.map((renderer) => renderer.default);
  const lab = new JupyterLab({ pluginRegistry, serviceManager, mimeExtensions });
  // Jupyter's server can expose the application under this name too, for scripts and tests.
  globalThis.jupyterapp = lab;
  await lab.start();
}
