// The page asks for nothing, so it carries every image inside itself.
import { readFileSync } from "node:fs";
import { extname, resolve } from "node:path";
import { decodeHTML, escapeUTF8 } from "entities";
import { joined, type Bundle, type NotebookCell } from "../runner/notebook.js";

const IMAGE_TYPES = ["image/png", "image/jpeg", "image/gif", "image/webp", "image/svg+xml"];
const ATTACHMENT = "attachment:";

export function decoded(address: string): string {
  try {
    return decodeURIComponent(address);
  } catch {
    return address;
  }
}

export function imageTypeOf(data: Bundle): string | undefined {
  return IMAGE_TYPES.find((type) => type in data);
}

/** One type of a bundle as an address. Front ends store SVG either as text or in base64. */
export function dataAddress(data: Bundle, type: string): string {
  const content = joined(data[type]);
  const isText = type === "image/svg+xml" && content.includes("<");
  const base64 = isText ? Buffer.from(content).toString("base64") : content.replace(/\s/g, "");
  return `data:${type};base64,${base64}`;
}

/** What an `attachment:` address names in a cell, as an address that holds it. */
export function attachmentAddress(address: string, cell?: NotebookCell): string | undefined {
  if (!address.startsWith(ATTACHMENT)) return undefined;
  const attachments = cell?.attachments ?? {};
  const written = address.slice(ATTACHMENT.length);
  const name = [written, decoded(written)].find((one) => Object.hasOwn(attachments, one));
  if (name === undefined) return undefined;
  const type = imageTypeOf(attachments[name]) ?? Object.keys(attachments[name])[0];
  return type && dataAddress(attachments[name], type);
}

function imageAddress(address: string, folder: string, cell?: NotebookCell): string | undefined {
  if (address.startsWith("data:")) return address;
  if (address.startsWith(ATTACHMENT)) return attachmentAddress(address, cell);
  try {
    const type = extname(address).slice(1).toLowerCase().replace("svg", "svg+xml");
    return `data:image/${type};base64,${readFileSync(resolve(folder, decoded(address)), "base64")}`;
  } catch {
    return undefined;
  }
}

function attribute(tag: string, name: string): { whole: string; value: string } | undefined {
  const match = new RegExp(`\\s${name}\\s*=\\s*("[^"]*"|'[^']*'|[^\\s>]+)`, "i").exec(tag);
  if (!match) return undefined;
  return { whole: match[0], value: decodeHTML(match[1].replace(/^(["'])([^]*)\1$/, "$2")) };
}

/** HTML with its attached and local images inside it. Any other image becomes a link. */
export function withImagesInside(html: string, folder: string, cell?: NotebookCell): string {
  return html.replace(/<img\s(?:"[^"]*"|'[^']*'|[^>"'])*>/gi, (tag) => {
    const source = attribute(tag, "src");
    if (!source) return tag;
    const address = imageAddress(source.value, folder, cell);
    if (address) return tag.replace(source.whole, () => ` src="${escapeUTF8(address)}"`);
    const text = attribute(tag, "alt")?.value || source.value;
    return `<a href="${escapeUTF8(source.value)}">${escapeUTF8(text)}</a>`;
  });
}
