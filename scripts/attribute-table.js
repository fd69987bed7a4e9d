// Makes the manual's table of attributes from their declarations. With --write it goes into the page.
import { readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { format } from "prettier";
import { ALL_ATTRIBUTES } from "../dist/src/network/attributes/declarations.js";

const PAGE = fileURLToPath(new URL("../docs/files.md", import.meta.url));
const TABLE = /(?<=<!-- attributes -->\n\n)(?:\|.*\n)*/;

const listed = (names = []) => names.map((name) => `\`${name}\``).join(", ");

function rowsOf({ name, aliases, on, meaning, flags = {}, complement }) {
  const flagsWith = (suffix) =>
    listed(Object.values(flags).map((flag) => `--${flag.name}${suffix}`));
  const kinds = on.join(", ");
  const row = [listed([name]), kinds, meaning, listed(aliases), flagsWith("")];
  if (!complement) return [row];
  const opposite = `one minus the ${name}, for tiny values`;
  return [
    row,
    [listed([complement.name]), kinds, opposite, listed(complement.aliases), flagsWith("-failure")],
  ];
}

/** The page as it should be. */
export function pageWithTable() {
  const heading = ["Attribute", "On", "Meaning", "Other names", "Default from"];
  const rows = [heading, heading.map(() => "---"), ...ALL_ATTRIBUTES.flatMap(rowsOf)];
  const table = rows.map((cells) => `| ${cells.join(" | ")} |\n`).join("");
  return format(
    readFileSync(PAGE, "utf8").replace(TABLE, () => table),
    { parser: "markdown" },
  );
}

if (process.argv.includes("--write")) writeFileSync(PAGE, await pageWithTable());
