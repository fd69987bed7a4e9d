// JSON.parse would lose line numbers, repeated names and the digits of 0.99999999999999999999.
import { printParseErrorCode, visit } from "jsonc-parser";
import { quote } from "../../base/errors.js";
import { lineError, Numeral } from "../read/raw.js";
import { Branch, TreeBuilder, type Tree } from "../read/tree.js";

export function parseJson(text: string): Tree {
  const tree = new TreeBuilder();
  let name = "";
  let skippedValue = false;
  const open = (isList: boolean) => (_offset: number, _length: number, row: number) =>
    tree.add(name, new Branch(row + 1, isList), row + 1);
  const close = (): void => void tree.open.pop();
  visit(
    text,
    {
      onObjectBegin: open(false),
      onArrayBegin: open(true),
      onObjectEnd: close,
      onArrayEnd: close,
      onObjectProperty: (property) => {
        name = property;
      },
      onLiteralValue(value: string | number | boolean | null, offset, length, row) {
        const isNumber = typeof value === "number";
        tree.add(
          name,
          isNumber ? new Numeral(text.slice(offset, offset + length)) : value,
          row + 1,
        );
      },
      onError(code, offset, length, row) {
        const found = text.slice(offset, offset + length);
        const fault = printParseErrorCode(code);
        if (skippedValue && fault === "ValueExpected") {
          skippedValue = false;
          return;
        }
        // Python writes these bare words. The parser skips one, and then misses a value.
        if (/^(?:NaN|Infinity)$/.test(found) && !tree.open[tree.open.length - 1].isList) {
          skippedValue = true;
          return tree.add(name, found, row + 1);
        }
        const cause = fault.replace(/\B[A-Z]/g, " $&").toLowerCase();
        const cutOff = offset + length >= text.trimEnd().length;
        throw lineError(
          row + 1,
          `The JSON is not well formed: ${cause}` +
            (cutOff ? " at its end. Is the file cut off?" : ` at ${quote(found)}.`),
        );
      },
    },
    { allowTrailingComma: true },
  );
  return tree.root.values[0];
}
