import type { Schemas } from "@qdrant/js-client-rest";
import { sha256 } from "../../../library/ids.ts";
import { Pace } from "../../pace.ts";
import { TermWeigher } from "../keyword-scan.ts";
import type { IndexEntry } from "../search-index.ts";
import type { Segment } from "../segment.ts";

export type Point = Schemas["PointStruct"];

export const KEYWORDS = "keywords";
export const MEANING = "meaning";

/** The one payload field that is filtered on. */
export const READING = "reading";

/** Far below Qdrant's 32 MB, since a request is serialised in one go on the event loop. */
const BATCH_BYTES = 1_000_000;
/** Generous estimates of JSON's size: a point's id and payload, and one number written in full. */
const BYTES_A_POINT = 160;
const BYTES_A_NUMBER = 22;
/** The snippet number of a reading's seal, which no real snippet reaches. */
const SEAL = 0xffffffff;

/** Qdrant takes only integers and UUIDs as ids. */
function pointIds(readingId: string): (snippet: number) => string {
  const start = sha256(readingId).replace(/^(.{8})(.{4})(.{4})(.{4})(.{4}).*/, "$1-$2-$3-$4-$5");
  return (snippet) => start + snippet.toString(16).padStart(8, "0");
}

/** A reading's seal is a point that no query finds. It is written last, and says that the reading is whole. */
export function sealId(readingId: string): string {
  return pointIds(readingId)(SEAL);
}

/** A reading's points, in batches of bounded size. They hold no text. */
export async function* pointBatches({ readingId, segment, vectors }: IndexEntry): AsyncGenerator<Point[]> {
  const idOf = pointIds(readingId);
  let batch: Point[] = [];
  let bytes = 0;
  for (const [snippet, keywords] of (await sparseVectors(segment)).entries()) {
    const dense = vectors?.[snippet];
    const size = BYTES_A_POINT + BYTES_A_NUMBER * (2 * keywords.indices.length + (dense?.length ?? 0));
    if (bytes + size > BATCH_BYTES && batch.length > 0) {
      yield batch;
      [batch, bytes] = [[], 0];
    }
    const vector = { [KEYWORDS]: keywords, ...(dense && { [MEANING]: Array.from(dense) }) };
    batch.push({ id: idOf(snippet), vector, payload: { [READING]: readingId, passage: snippet } });
    bytes += size;
  }
  // Within one request, points on different shards are not written in order.
  if (batch.length > 0) yield batch;
  const payload = { [READING]: readingId, embedded: vectors !== undefined };
  yield [{ id: idOf(SEAL), vector: { [KEYWORDS]: { indices: [], values: [] } }, payload }];
}

async function sparseVectors(segment: Segment): Promise<Schemas["SparseVector"][]> {
  const vectors = Array.from({ length: segment.size }, (): Schemas["SparseVector"] => ({ indices: [], values: [] }));
  const weigher = new TermWeigher();
  const pace = new Pace();
  for (const [hash, postings] of segment.terms()) {
    weigher.weigh(segment, postings, (snippet, weight) => {
      vectors[snippet]?.indices.push(hash);
      vectors[snippet]?.values.push(Math.round(weight * 1000) / 1000);
    });
    if (pace.due) await pace.rest();
  }
  return vectors;
}
