import type { Unread } from "./refusals.ts";

/* Formats that are not read, each known by its content so that its refusal can name it. */

const AS_DOCX = "Save it as DOCX or PDF and add that.";
const AS_XLSX = "Save it as XLSX or CSV and add that.";
const AS_PDF = "Save it as a PDF and add that.";
const AS_ZIP = "Unpack it, or pack it as a ZIP file.";
const AS_SCAN = "Save it as a PDF, whose pages are read by OCR.";
const AS_EML = "Save the message as an .eml file, or add its attachments.";
const AS_DOCUMENT = "Add the document itself.";

/** By a file's first bytes, read as Latin-1. Those that a text could also open with ask for more. */
const SIGNATURES: [isOne: (start: string) => boolean, Unread][] = [
  [opens("Rar!\x1a\x07"), ["a RAR archive", AS_ZIP]],
  [opens("7z\xbc\xaf\x27\x1c"), ["a 7z archive", AS_ZIP]],
  [opens("\x1f\x8b\x08"), ["a gzip archive", AS_ZIP]],
  [opens("\xfd7zXZ\0"), ["an xz archive", AS_ZIP]],
  [opens("\x28\xb5\x2f\xfd"), ["a Zstandard archive", AS_ZIP]],
  [opens("MSCF\0"), ["a CAB archive", AS_ZIP]],
  [(start) => /^BZh\d1AY&SY/.test(start), ["a bzip2 archive", AS_ZIP]],
  [(start) => start.startsWith("ustar", 257) && start.includes("\0"), ["a tar archive", AS_ZIP]],
  [opens("\x89PNG"), ["a PNG image", AS_SCAN]],
  [opens("\xff\xd8\xff"), ["a JPEG image", AS_SCAN]],
  [opens("GIF87a", "GIF89a"), ["a GIF image", AS_SCAN]],
  [opens("II*\0", "MM\0*"), ["a TIFF image", AS_SCAN]],
  [(start) => start.startsWith("BM") && start.startsWith("\0\0\0\0", 6), ["a BMP image", AS_SCAN]],
  [(start) => start.startsWith("RIFF") && start.startsWith("WEBP", 8), ["a WebP image", AS_SCAN]],
  [(start) => /^.{4}ftyp(?:hei|mif|avif)/s.test(start), ["a HEIC or AVIF image", AS_SCAN]],
  [opens("AT&TFORM"), ["a DjVu scan", AS_SCAN]],
  [
    (start) => /^(?:.{4}ftyp|RIFF.{4}(?:WAVE|AVI )|OggS\0)/s.test(start),
    ["a sound or video file", "Add its transcript."],
  ],
  [opens("ID3\x03", "ID3\x04"), ["a sound or video file", "Add its transcript."]],
  [opens("\xffWPC"), ["a WordPerfect document", AS_DOCX]],
  [opens("%!PS"), ["PostScript", AS_PDF]],
  [opens("!BDN"), ["an Outlook mailbox (.pst)", AS_EML]],
  [opens("\x78\x9f\x3e\x22"), ["an Outlook winmail.dat", AS_EML]],
  [opens("bplist0"), ["a Safari web archive or property list", AS_PDF]],
  [opens("SQLite format 3\0"), ["an SQLite database", AS_XLSX]],
  [(start) => opens("MZ", "\x7fELF")(start) && start.includes("\0\0\0"), ["a program", AS_DOCUMENT]],
];

function opens(...signatures: string[]): (start: string) => boolean {
  return (start) => signatures.some((signature) => start.startsWith(signature));
}

export function unreadBinary(start: string): Unread | undefined {
  return SIGNATURES.find(([isOne]) => isOne(start))?.[1];
}

/** By the names of its streams. A message comes first, since it may hold any of the others. */
const OLD_OFFICE: [stream: string, Unread][] = [
  ["__substg1.0_", ["an Outlook message (.msg)", AS_EML]],
  ["PowerPoint Document", ["an old PowerPoint presentation (.ppt)", AS_PDF]],
  ["WordDocument", ["an old Word document (.doc)", AS_DOCX]],
  ["Workbook", ["an old Excel workbook (.xls)", AS_XLSX]],
  ["Book\0", ["an old Excel workbook (.xls)", AS_XLSX]],
  ["VisioDocument", ["a Visio drawing", AS_PDF]],
];

export function unreadOldOffice(buffer: Buffer): Unread {
  return (
    OLD_OFFICE.find(([stream]) => buffer.includes(stream, 0, "utf16le"))?.[1] ?? ["in an old Office format", AS_DOCX]
  );
}

/** Formats that are ZIP files inside, by the name of a part or by the type that their first part states. */
const PACKAGES: [RegExp, Unread][] = [
  [/^ppt\/presentation\.xml$/m, ["a PowerPoint presentation (.pptx)", AS_PDF]],
  [/^xl\/workbook\.bin$/m, ["a binary Excel workbook (.xlsb)", AS_XLSX]],
  [/^visio\/document\.xml$/m, ["a Visio drawing", AS_PDF]],
  [/^FixedDoc\w*\.fdseq$/m, ["an XPS document", AS_PDF]],
  [
    /^Index\/Document\.iwa$|^Index\.zip$/m,
    ["an Apple Pages, Numbers or Keynote file", "Export it as DOCX, XLSX or PDF and add that."],
  ],
  [/^application\/vnd\.oasis\.opendocument\.text/m, ["an OpenDocument text (.odt)", AS_DOCX]],
  [/^application\/vnd\.oasis\.opendocument\.spreadsheet/m, ["an OpenDocument spreadsheet (.ods)", AS_XLSX]],
  [/^application\/vnd\.oasis\.opendocument/m, ["an OpenDocument presentation or drawing", AS_PDF]],
  [/^application\/epub|^META-INF\/container\.xml$/m, ["an EPUB book", AS_PDF]],
  [/^META-INF\/MANIFEST\.MF$/m, ["a program", AS_DOCUMENT]],
  [/^\[Content_Types\]\.xml$/m, ["an Office file of another kind than Word or Excel", AS_PDF]],
];

export function unreadPackage(partNames: readonly string[], statedType: string): Unread | undefined {
  const signs = [statedType, ...partNames].join("\n");
  return PACKAGES.find(([sign]) => sign.test(signs))?.[1];
}

/** By the start of a text, which would otherwise be stored with its markup as its words. */
const TEXTS: [RegExp, Unread][] = [
  [/^\{\\rtf/, ["RTF", AS_DOCX]],
  [/^(?:<\?xml[^>]*>\s*)?(?:<!DOCTYPE svg[^>]*>\s*)?<svg[\s>]/, ["an SVG image", AS_PDF]],
  [/^<\?xml[^>]*>\s*<\?mso-application progid="Excel/, ["an Excel 2003 XML workbook", AS_XLSX]],
  [/^<\?xml[^>]*>\s*<\?mso-application progid="Word/, ["a Word XML document", AS_DOCX]],
  [/^<\?xml[^>]*>\s*<office:document\s/, ["a flat OpenDocument file", AS_DOCX]],
  [/^(?:---\n)?(?:catalog|profile):\n +(?:uuid|metadata):/, ["OSCAL in YAML", "Add the catalogue's JSON or XML."]],
  [/^BEGIN:V(?:CALENDAR|CARD)\n/, ["a calendar entry or a contact card", AS_DOCUMENT]],
  [
    /^-----BEGIN (?:PGP MESSAGE|PKCS7|CERTIFICATE|[A-Z ]{0,20}KEY)/,
    ["a key, a certificate or an encrypted message", AS_DOCUMENT],
  ],
  [/^version https:\/\/git-lfs\./, ["a Git LFS pointer", AS_DOCUMENT]],
  [/^\[InternetShortcut\]/, ["a shortcut to a web page", "Add its address."]],
];

export function unreadText(start: string): Unread | undefined {
  return TEXTS.find(([sign]) => sign.test(start))?.[1];
}
