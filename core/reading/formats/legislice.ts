import { z } from "zod";
import { PinciteError } from "../../errors.ts";
import { plainWords } from "../block.ts";
import type { Facts } from "../document.ts";
import type { Extracted, Settled } from "../extracted.ts";
import { oneLine } from "../inline.ts";
import { type Draft, draft, finishDrafts } from "../structure/draft.ts";
import { tooDeep } from "./markup.ts";

const enactmentSchema = z.object({
  node: z.string().startsWith("/"),
  heading: z.string().nullish(),
  start_date: z.iso.date().nullish(),
  end_date: z.iso.date().nullish(),
  content: z.string().nullish(),
  text_version: z.union([z.object({ content: z.string() }), z.string()]).nullish(),
  citations: z.array(z.object({ target_uri: z.string(), reference_text: z.string() })).default([]),
  // Checked one level at a time, so that nesting can be limited. A child may be only the address of one.
  children: z.array(z.unknown()).default([]),
});

type Enactment = z.infer<typeof enactmentSchema>;

/** Legislice's Enactment JSON: one enactment or a list of them, with their own paths, dates and references. */
export function readLegislice(text: string, options: Settled): Extracted {
  const all: Enactment[] = [];
  let linked = 0;

  function read(value: unknown, depth: number): Draft[] {
    if (depth > options.limits.nesting) throw tooDeep(options);
    if (typeof value === "string") {
      linked++;
      return [];
    }
    const parsed = enactmentSchema.safeParse(value);
    if (!parsed.success)
      throw corrupt(options, `has an enactment with no usable "${parsed.error.issues[0]?.path.join(".")}"`);
    const enactment = parsed.data;
    all.push(enactment);
    const { text_version: version, citations } = enactment;
    return [
      draft("text", {
        ...kindAndNumber(enactment.node),
        step: enactment.node.replace(/\/$/, ""),
        heading: oneLine(enactment.heading ?? ""),
        words: plainWords(
          oneLine((typeof version === "string" ? version : version?.content) ?? enactment.content ?? ""),
        ),
        links: citations.map((citation) => ({ target: citation.target_uri, text: citation.reference_text })),
        children: enactment.children.flatMap((child) => read(child, depth + 1)),
      }),
    ];
  }

  const drafts = [parseJson(text, options)].flat().flatMap((value) => read(value, 0));
  const warnings = linked
    ? [`${linked} provisions are given only as links, and their text is missing. Add each by its own path.`]
    : [];
  return { provisions: finishDrafts(drafts), warnings, opening: [], stated: statedFacts(all) };
}

function parseJson(text: string, options: Settled): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw corrupt(options, "is not valid JSON");
  }
}

function corrupt({ fileName }: Settled, fault: string): PinciteError {
  return new PinciteError("corrupt_file", `${fileName} ${fault}. Fetch or export it again.`);
}

function kindAndNumber(node: string): { kind: string; number: string } {
  const steps = node.split("/").filter(Boolean);
  const [last = "", above = ""] = steps.toReversed();
  if (above === "amendment" || above === "article") return { kind: above, number: last };
  if (/^s\d/.test(last)) return { kind: "section", number: last.slice(1) };
  if (/^t\d/.test(last)) return { kind: "title", number: last.slice(1) };
  if (/^(?:amendment|article)$/.test(steps.at(-3) ?? "")) return { kind: "section", number: last };
  return { kind: /^s\d/.test(above) ? "paragraph" : "point", number: last };
}

/** The text as a whole holds from its latest part's start to its earliest part's end. */
function statedFacts(all: readonly Enactment[]): Partial<Facts> {
  const [root] = all;
  const [, country = "", code = "", ...steps] =
    root?.node.split("/").filter((step, index) => step || index === 0) ?? [];
  const [first = "", second = "", ...below] = steps;
  const pinpoint = below.map((step) => `(${step})`).join("");
  const isConstitution = code === "const";
  const citation = isConstitution
    ? `${first.charAt(0).toUpperCase()}${first.slice(1)} ${second}${below.length > 0 ? ` section ${below.join("/")}` : ""}`.trim()
    : /^t\d/.test(first) && /^s\d/.test(second)
      ? `${first.slice(1)} ${code.toUpperCase()} ${second.slice(1)}${pinpoint}`
      : undefined;
  const starts = all.flatMap((each) => each.start_date ?? []).sort();
  return {
    title:
      [citation, oneLine(root?.heading ?? "")]
        .filter(
          (part, index) => part && (index === 0 || part.toLowerCase().replace(/\.$/, "") !== citation?.toLowerCase()),
        )
        .join(": ") || root?.node,
    shortName: citation || undefined,
    officialNumber: citation
      ? isConstitution
        ? `${country.toUpperCase()} Constitution, ${citation}`
        : citation
      : undefined,
    type: isConstitution ? "constitution" : code === "cfr" || code === "ccr" ? "regulation" : "act",
    jurisdiction: /^[a-z]{2}(?:-[a-z]{2})?$/.test(country) ? country.toUpperCase() : undefined,
    date: starts[0],
    from: starts.at(-1),
    to: all.flatMap((each) => each.end_date ?? []).sort()[0],
  };
}
