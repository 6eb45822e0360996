import { enclosingUnit } from "../law/unit.ts";
import { publicVersion } from "../library/instrument.ts";
import { citeOf, pathOf } from "../library/lookup/locator.ts";
import { pageOfQuote } from "../library/lookup/quote-page.ts";
import { remarksOn } from "../library/lookup/remarks.ts";
import type { Source } from "./answer.ts";
import type { Asking, Extract } from "./asking.ts";
import { quoteText } from "./excerpts/quote-text.ts";

/** Every citation, link and quote that an answer shows is made here, from the stored text. */
export async function sourceOf({ scope, links }: Pick<Asking, "scope" | "links">, extract: Extract): Promise<Source> {
  const { edition, outline, path, spans } = extract;
  const target = { readingId: edition.version.readingId, path, spans };
  return {
    path: pathOf(extract),
    cite: citeOf(extract),
    heading: enclosingUnit(outline, path)?.heading,
    url: links.url(target),
    ...(await pageOfQuote(scope.library, extract, spans)),
    version: publicVersion(edition.version),
    quote: quoteText(extract),
    remarks: await remarksOn(scope, extract),
    target,
    instrumentId: edition.instrument.id,
  };
}
