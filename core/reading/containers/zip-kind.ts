import { unzipSync } from "fflate";
import { corruptZip, notRead } from "../refusals.ts";
import { unreadPackage } from "../unread-formats.ts";

/** OpenDocument and EPUB state their type in a first part, which is never packed. */
const STATED_TYPE = /^.{30}mimetype.{0,60}?(application\/[\w.+-]+)/s;

/** What a ZIP file is by the names of its parts. Formats that are ZIP files inside, and are not read, are refused. */
export function zipKind(buffer: Buffer, fileName: string): "docx" | "xlsx" | "zip" {
  const names: string[] = [];
  try {
    unzipSync(buffer, {
      filter({ name }) {
        names.push(name);
        return false;
      },
    });
  } catch (cause) {
    throw corruptZip(fileName, cause);
  }
  if (names.some((name) => /^word\/document\d?\.xml$/.test(name))) return "docx";
  if (names.includes("xl/workbook.xml")) return "xlsx";
  const type = STATED_TYPE.exec(buffer.toString("latin1", 0, 200))?.[1] ?? "";
  // A signed container from a gazette states a type too, and holds ordinary documents.
  const unread = type.startsWith("application/vnd.etsi") ? undefined : unreadPackage(names, type);
  if (unread) throw notRead(fileName, unread);
  return "zip";
}
