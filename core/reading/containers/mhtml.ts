import { basename, extname } from "node:path";
import { decodeHTMLAttribute } from "entities";
import { type Allowance, asFileName, held, type Opened } from "./container.ts";
import { isCoveringNote, roughLines } from "./covering-note.ts";
import { asUtf8, leavesOf, type MimePart, textOf } from "./mime.ts";

const LINK = /<link\s[^<>]{0,2000}>/gi;
const DOCUMENT_TYPE = /^application\/(?:pdf|vnd\.openxmlformats)/;

/** An e-mail with pictures is "related" too, but is addressed to someone. */
export function isSavedPage(message: MimePart): boolean {
  const isMail = ["to", "cc", "received", "message-id"].some((name) => message.header(name));
  return !isMail && message.type === "multipart/related" && message.parts[0]?.type === "text/html";
}

/** A saved page and those of its frames that are documents, each with the style sheets that say what is struck or hidden. */
export function openSavedPage(message: MimePart, fileName: string, allowance: Allowance): Opened {
  const parts = leavesOf(message);
  const stem = basename(fileName, extname(fileName));
  const pages = parts
    .filter(({ type }) => type === "text/html")
    .map((part) => ({ part, html: textOf(part, fileName) }));
  const documents = parts.filter(({ type }) => DOCUMENT_TYPE.test(type));
  const substantial = pages.filter(({ html }) => !isCoveringNote(roughLines(html)));
  const kept = substantial.length + documents.length > 0 ? substantial : pages.slice(0, 1);
  const sheets = new Map(
    parts
      .filter(({ type }) => type === "text/css")
      .flatMap((part) => addressesOf(part).map((address) => [address, part])),
  );
  const files = kept.map(({ part, html }, at) => {
    const styled = html.replace(LINK, (link) => {
      const sheet = sheets.get(resolved(attributeOf(link, "href"), part.header("content-location")));
      if (!sheet || !/^stylesheet$/i.test(attributeOf(link, "rel"))) return link;
      // One sheet may be linked any number of times.
      allowance.takeBytes(sheet.bytes.length);
      return `<style media="${attributeOf(link, "media")}">${textOf(sheet, fileName).replace(/<\/style/gi, "")}</style>`;
    });
    const page = /^\s*<!doctype html/i.test(styled) ? styled : `<!doctype html>${styled}`;
    return held(asFileName(at === 0 ? stem : `${stem} ${at + 1}`, "html"), asUtf8(page), allowance);
  });
  const embedded = documents.map((part) =>
    held(
      basename(part.fileName ?? part.header("content-location").replace(/[?#].*/, "")) || stem,
      part.bytes,
      allowance,
    ),
  );
  const isPartial = pages.some((page) => !kept.includes(page) && roughLines(page.html).trim());
  return { files: [...files, ...embedded], notes: isPartial ? [`Short frames of ${fileName} were left out.`] : [] };
}

function addressesOf(part: MimePart): string[] {
  const id = part.header("content-id").replace(/^<|>$/g, "");
  return [part.header("content-location"), id && `cid:${id}`].filter(Boolean).map((address) => resolved(address, ""));
}

function resolved(address: string, base: string): string {
  const from = URL.canParse(base) ? base : undefined;
  return URL.canParse(address, from) ? new URL(address, from).href : address;
}

function attributeOf(tag: string, name: string): string {
  const [, double, single, bare] = new RegExp(`\\s${name}=(?:"([^"]*)"|'([^'"]*)'|([^\\s"'>]+))`, "i").exec(tag) ?? [];
  return decodeHTMLAttribute(double ?? single ?? bare ?? "");
}
