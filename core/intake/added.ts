import type { Version } from "../law/provision.ts";
import { type Edition, publicVerdict, publicVersion, versionOn } from "../library/instrument.ts";
import type { Verdict } from "../reading/document.ts";
import { type Doubt, type DoubtJson, doubtJson, doubtWarning } from "./doubts.ts";
import type { Added } from "./upload.ts";

/** What the uploader is told of a file that was there already. */
export function unchanged({ instrument, version }: Edition): Added {
  const message = `${instrument.name}: already in the library, so nothing changed (${version.summary})`;
  return { instrument, version, outcome: "unchanged", message, warnings: [] };
}

/** The sentence on how far a new version's numbering can be trusted. It is not repeated for one that was there. */
export function verdictText({ outcome, version }: Added): string | undefined {
  return outcome === "unchanged" ? undefined : version.verdict?.text;
}

/** What the uploader is told of a new version, and of the translation that came in the same file. */
export function added(edition: Edition, notes: readonly string[]): Added {
  const { instrument, version } = edition;
  const report = addedAlone(edition, notes);
  const translation = instrument.versions.find(
    (other) => other.id !== version.id && other.fileHash === version.fileHash,
  );
  if (!translation) return report;
  const { language, summary, verdict, warnings } = translation;
  const doubts = verdict?.grade === "partial" || verdict?.grade === "pages" ? [verdict.text] : [];
  const own = [...doubts, ...warnings].filter(
    (line) => line !== version.verdict?.text && !report.warnings.includes(line),
  );
  return {
    ...report,
    translation,
    message: `${report.message}; with its translation (${language}): ${summary}`,
    warnings: [...report.warnings, ...own.map((line) => `In the translation: ${line}`)],
  };
}

export function withDoubt(report: Added, doubt: Doubt | undefined): Added {
  if (!doubt) return report;
  return { ...report, doubt, warnings: [doubtWarning(doubt, report.outcome === "added"), ...report.warnings] };
}

function addedAlone({ instrument, version }: Edition, notes: readonly string[]): Added {
  const others = instrument.versions.filter((other) => other.fileHash !== version.fileHash);
  const sameDate = others.filter((other) => other.from === version.from);
  const translation = sameDate.length > 0 && sameDate.every((other) => other.language !== version.language);
  const warnings = [...version.warnings, ...notes];
  const message = `${instrument.name}: ${version.summary}`;
  if (others.length === 0) return { instrument, version, outcome: "added", message, warnings };
  if (translation) {
    return {
      instrument,
      version,
      outcome: "translation",
      message: `${message} (translation: ${version.language})`,
      warnings,
    };
  }
  if (sameDate.length > 0) {
    warnings.push(
      'It has the same from date as the text before it, and so replaces that for every date. If it is a later text, give it its own with "edit".',
    );
  } else if (version.fromAssumed)
    warnings.push(`Its from date, ${version.from}, is assumed. Correct it with "edit" if it is wrong.`);
  const current = versionOn(instrument, undefined, version.language);
  if (current && current.from !== version.from) {
    warnings.push(`Today's questions are still answered from the version of ${current.from ?? "no date"}.`);
  }
  const note = version.from ? `new version from ${version.from}` : "new version";
  return { instrument, version, outcome: "new-version", message: `${message} (${note})`, warnings };
}

export type AddedJson = Pick<Added, "outcome" | "message" | "warnings"> & {
  name: string;
  path: string;
  version: Version;
  /** Null for a file that was there already, and that an older release read. */
  verdict: Verdict | null;
  translation?: { language: string; version: Version; verdict: Verdict | null };
  doubt?: DoubtJson;
};

export function addedJson({ instrument, version, outcome, message, warnings, translation, doubt }: Added): AddedJson {
  return {
    name: instrument.name,
    path: `/${instrument.slug}`,
    version: publicVersion(version),
    outcome,
    message,
    warnings,
    verdict: publicVerdict({ instrument, version }),
    ...(doubt && { doubt: doubtJson(doubt) }),
    ...(translation && {
      translation: {
        language: translation.language,
        version: publicVersion(translation),
        verdict: publicVerdict({ instrument, version: translation }),
      },
    }),
  };
}
