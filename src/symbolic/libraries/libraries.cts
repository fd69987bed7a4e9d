// This one file is CommonJS, whose `require` is both synchronous and lazy. Bundlers follow it too.
// It holds no type syntax, which Vite does not strip from a .cts file: load.ts gives the types.
/* eslint-disable @typescript-eslint/no-require-imports */
module.exports = {
  // Without the add-ons in this build, nerdamer silently returns nonsense.
  nerdamer: () => require("nerdamer/all.min.js"),
  // The single-file build loads several times faster than the main entry.
  mathjs: () => require("mathjs/lib/browser/math.js"),
  // Asked for in ways that bundlers do not follow.
  vm: () => globalThis.process?.getBuiltinModule?.("node:vm") ?? module.require?.call(module, "vm"),
  forgetNerdamer() {
    for (const path of Object.keys(require.cache ?? {})) {
      if (/node_modules[\\/]nerdamer[\\/]/.test(path)) Reflect.deleteProperty(require.cache, path);
    }
  },
};
