// Opens an Excel workbook as sheets of rows. It knows nothing of what the rows mean.
import { InputError, quote } from "../../base/errors.js";
import { decodeText } from "../read/decode.js";
import { notRead } from "../read/detect.js";
import { parseXml } from "../read/xml-tree.js";
import type { TextRow } from "../table/rows.js";
import { listMembers, unpack } from "./archive.js";
import { DAY_ZERO, formatsOfStyles } from "./cell-formats.js";
import { readSharedStrings, readSheet } from "./sheet.js";

export interface Sheet {
  readonly name: string;
  readonly isHidden: boolean;
  /** Reads the rows that are not empty. */
  rows(): Promise<TextRow[]>;
}

const WORKBOOK = "xl/workbook.xml";
const RELATIONS = "xl/_rels/workbook.xml.rels";
const NEEDED = /^xl\/(?:_rels\/|worksheets\/)?(?!calcChain)[^/]+\.(?:xml|rels)$/;

const OTHER_ARCHIVES: readonly (readonly [RegExp, string, string])[] = [
  [/^xl\/workbook\.bin$/, "a binary Excel workbook (.xlsb)", "Save it as .xlsx"],
  [/^content\.xml$/, "an OpenDocument file", "Save it as .xlsx or CSV"],
  [/^Index\/Document\.iwa$/, "an Apple Numbers file", "Export it as .xlsx or CSV"],
  [/^word\//, "a Word document", "Copy its table into a workbook"],
  [/\.shp$/i, "a zipped shapefile", "Save it as GeoJSON"],
  [/\.npy$/, "a NumPy archive", "Save the matrix with numpy.savetxt"],
];

function checkIsWorkbook(archive: Uint8Array): void {
  const names = [...listMembers(archive).keys()];
  if (names.includes(WORKBOOK)) return;
  const other = OTHER_ARCHIVES.find(([member]) => names.some((name) => member.test(name)));
  throw other ? notRead(other[1], other[2]) : notRead("a ZIP archive", "Unpack it first");
}

/** The sheets in the order of their tabs. */
export async function openWorkbook(archive: Uint8Array): Promise<Sheet[]> {
  checkIsWorkbook(archive);
  const members = unpack(archive, (name) => NEEDED.test(name));
  const textOf = (path: string): string => {
    const bytes = members.get(path);
    if (bytes) return decodeText(bytes).text;
    throw new InputError(`The workbook lacks its part ${quote(path)}. Is it damaged?`);
  };

  const workbook = await parseXml(textOf(WORKBOOK), "workbook", "a workbook");
  const relations = (await parseXml(textOf(RELATIONS), "Relationships", "a workbook"))
    .all("Relationship")
    .map((relation) => {
      const target = relation.require("Target");
      const path = target.startsWith("/") ? target.slice(1) : `xl/${target}`;
      return { id: relation.require("Id"), kind: relation.require("Type").split("/").at(-1), path };
    });
  const [strings, styles] = ["sharedStrings", "styles"].map((kind) =>
    relations.find((relation) => relation.kind === kind),
  );
  const from1904 = /^(?:1|true)$/.test(workbook.all("workbookPr")[0]?.attributes.date1904);
  const shared = {
    strings:
      strings && members.has(strings.path) ? await readSharedStrings(textOf(strings.path)) : [],
    formats: styles
      ? formatsOfStyles(await parseXml(textOf(styles.path), "styleSheet", "a workbook"))
      : [],
    dayZero: from1904 ? DAY_ZERO.from1904 : DAY_ZERO.usual,
  };

  const paths = new Map(
    relations.filter(({ kind }) => kind === "worksheet").map(({ id, path }) => [id, path]),
  );
  return workbook.all("sheets", "sheet").map((sheet) => {
    const { attributes } = sheet;
    const id = attributes[Object.keys(attributes).find((name) => name.endsWith(":id")) ?? "id"];
    // The tab of a chart has no cells. No part is read twice, whatever the workbook says.
    const path = paths.get(id);
    paths.delete(id);
    return {
      name: sheet.require("name").normalize("NFC"),
      isHidden: /hidden/i.test(attributes.state ?? ""),
      rows: async () => (path === undefined ? [] : readSheet(textOf(path), shared)),
    };
  });
}

/** The sheet that a user gave by name, or by its number from 1. */
export function findSheet(sheets: readonly Sheet[], wanted: string | number): Sheet {
  const folded = String(wanted).trim().toLowerCase();
  const named =
    typeof wanted === "string" && sheets.find(({ name }) => name.trim().toLowerCase() === folded);
  const sheet = named || sheets[Number(wanted) - 1];
  if (sheet) return sheet;
  throw new InputError(
    `There is no sheet ${quote(wanted)}. The workbook has ${sheetNames(sheets)}.`,
  );
}

export function sheetNames(sheets: readonly Pick<Sheet, "name">[]): string {
  const names = sheets.slice(0, 10).map(({ name }) => quote(name));
  return names.join(", ") + (sheets.length > names.length ? " and more" : "");
}
