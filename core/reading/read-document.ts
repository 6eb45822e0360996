import { PinciteError } from "../errors.ts";
import { flatten } from "../law/provision.ts";
import { bufferOf, hasAttachments } from "./containers/signs.ts";
import { type Detected, detectFormat } from "./detect-format.ts";
import type { Format, ReadDocument, Verdict } from "./document.ts";
import { READ_LIMITS, type Reader } from "./document.ts";
import type { Extracted, Settled } from "./extracted.ts";
import { factsOf } from "./facts/facts.ts";
import { readBlocks } from "./read-blocks.ts";
import { holdsDocuments } from "./refusals.ts";

/** A web page or text that is named as a PDF and is shorter than this is a sign-in or error page, not the document. */
const STAND_IN_CHARACTERS = 5000;
/** In characters, so that a warning stays one line. */
const LONGEST_NAMES = 200;

export const readDocument: Reader = async (bytes, options) => {
  const { fileName } = options;
  const detected = detectFormat(bytes, fileName);
  const source = await readSource(bytes, detected, { ...options, limits: { ...READ_LIMITS, ...options.limits } });
  const length = flatten(source.provisions).reduce(
    (sum, { text, heading = "" }) => sum + text.length + heading.length,
    0,
  );
  const isPage = detected.format === "html" || detected.format === "text";
  if (
    detected.warning &&
    isPage &&
    length < STAND_IN_CHARACTERS &&
    (source.warnings.length > 0 || source.verdict?.grade === "pages")
  ) {
    const found = detected.format === "html" ? "a web page, perhaps a sign-in or error page" : "plain text";
    throw new PinciteError(
      "unsupported_format",
      `${fileName} is wrongly named: it is ${found}. Download the document again, or rename the file.`,
    );
  }
  if (length === 0) throw new PinciteError("empty_file", `${fileName} has no text. Check the file and add it again.`);
  const warnings = [detected.warning, detected.encodingWarning, ...source.warnings].filter(
    (each) => each !== undefined,
  );
  const { translation } = source;
  return {
    ...documentOf(source, detected.format, fileName),
    warnings,
    ...(translation && { translation: documentOf(translation, detected.format) }),
  };
};

const MARKED_UP: Verdict = { grade: "confirmed", text: "Its structure is marked up in the file.", byPage: [] };

function documentOf(source: Extracted, format: Format, fileName?: string): ReadDocument {
  const { provisions, warnings, verdict = MARKED_UP, pages } = source;
  return {
    format,
    provisions,
    facts: factsOf(source, fileName),
    warnings,
    verdict,
    ...(pages !== undefined && { pages }),
  };
}

/** Each format's libraries are loaded when they are first needed. */
async function readSource(bytes: Uint8Array, { format, text }: Detected, options: Settled): Promise<Extracted> {
  switch (format) {
    case "pdf":
      return readPdfItself(bytes, options);
    case "xlsx":
      return (await import("./sheets/xlsx.ts")).readXlsx(bytes, options);
    case "csv":
      return (await import("./sheets/csv.ts")).readCsv(text, options);
    case "oscal":
      return (await import("./oscal/read-oscal.ts")).readOscal(text, options);
    case "docx":
      return (await import("./formats/docx.ts")).readDocx(bytes, options);
    case "html":
      return (await import("./formats/html.ts")).readHtml(text, options);
    case "markdown":
      return (await import("./formats/markdown.ts")).readMarkdown(text);
    case "text":
      return readBlocks((await import("./formats/text.ts")).textBlocks(text));
    case "uslm":
      return (await import("./formats/uslm.ts")).readUslm(text, options);
    case "akn":
      return (await import("./formats/akoma-ntoso.ts")).readAkomaNtoso(text, options);
    case "jsonl":
      return (await import("./formats/jsonl.ts")).readJsonLines(text, options);
    case "legislice":
      return (await import("./formats/legislice.ts")).readLegislice(text, options);
  }
}

/** A PDF's own pages. Those of a mere cover are not worth storing, and attachments to a document are named. */
async function readPdfItself(bytes: Uint8Array, options: Settled): Promise<Extracted> {
  const attached = hasAttachments(bufferOf(bytes))
    ? await (await import("./containers/pdf-attachments.ts")).attachedTo(bytes)
    : undefined;
  if (attached?.isCover) throw holdsDocuments(options.fileName, "a PDF portfolio or cover");
  const source = await (await import("./pdf/read-pdf.ts")).readPdf(bytes, options);
  const names = attached?.attachments.map(({ filename }) => filename).join(", ");
  if (names)
    source.warnings.push(
      `The files attached to it were not read: ${names.slice(0, LONGEST_NAMES)}. Save them and add them by themselves.`,
    );
  return source;
}
