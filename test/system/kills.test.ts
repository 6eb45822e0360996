import { describe, expect, it } from "vitest";
import { inventedPdf } from "../documents/invented-regulation.ts";
import { harbourLaw, SPILL_QUESTION } from "../support/harbour-law.ts";
import { type Deployment, deployment, eventually, SIZES } from "./deployment.ts";

/** `hold` makes the work stop at the stage, and gives what to wait for before the kill. */
type Stage = { stage: string; hold(on: Deployment): () => Promise<unknown> };

const nextCall = (count: () => number, calls = 1) => {
  const before = count();
  return () => eventually(() => expect(count()).toBeGreaterThanOrEqual(before + calls));
};

const atSlack =
  (method: string, fault: "hang" | "done-then-hang"): Stage["hold"] =>
  ({ slack }) => {
    slack.fail(method, fault);
    return nextCall(() => slack.callsOf(method).length);
  };

const atModel =
  (kind: string, ...steps: ("honest" | "hang")[]): Stage["hold"] =>
  ({ model }) => {
    model.script(kind, ...steps);
    return nextCall(() => model.callsOf(kind).length, steps.length);
  };

const ANSWER_STAGES: (Stage & { question: string })[] = [
  // In new words, since a worker remembers the vector of a question.
  {
    stage: "searching",
    question: "Within how many hours must a spill be reported?",
    hold: atModel("embeddings", "hang"),
  },
  { stage: "writing", question: SPILL_QUESTION, hold: atModel("claims", "hang") },
  { stage: "streaming", question: SPILL_QUESTION, hold: atSlack("chat.stopStream", "hang") },
  { stage: "streamed, with no sources yet", question: SPILL_QUESTION, hold: atSlack("chat.postMessage", "hang") },
  { stage: "posting", question: "Harbour Article 2(1)", hold: atSlack("chat.postMessage", "hang") },
  {
    stage: "posted, not recorded",
    question: "Harbour Article 2(1)",
    hold: atSlack("chat.postMessage", "done-then-hang"),
  },
];

const UPLOAD_STAGES: (Stage & { published?: boolean })[] = [
  { stage: "announcing", hold: atSlack("chat.postMessage", "done-then-hang") },
  { stage: "downloading", hold: atSlack("download", "hang") },
  // The reader's process is still loading when the file has arrived.
  { stage: "reading", hold: ({ slack }) => nextCall(() => slack.callsOf("download").length) },
  { stage: "indexing", hold: atModel("embeddings", "honest", "hang") },
  {
    stage: "published, not reported",
    published: true,
    hold({ slack, versionCounts }) {
      slack.fail("chat.update", "hang");
      return () =>
        eventually(async () => expect(Object.keys(await versionCounts())).toHaveLength(UPLOAD_STAGES.length + 1));
    },
  },
];

describe.for(SIZES)("SIGKILL of the bot and its worker, on $size", { timeout: 400_000 }, ({ servers, skip }) => {
  it.skipIf(skip)("loses no question and answers none twice, at any stage", async () => {
    const on = await deployment(servers);
    await Promise.all([on.cli("add", on.file(harbourLaw()), "--name", "Harbour"), on.bot()]);
    const queued = await on.slack.say(SPILL_QUESTION);
    const inTeams = await on.teams.say(SPILL_QUESTION);
    await on.killAll();
    await Promise.all([on.bot(), on.worker()]);
    await on.settled();
    for (const replies of [on.slackReplies(queued.thread), on.teamsReplies(inTeams.conversation)]) {
      expect(replies).toEqual([expect.stringContaining("72 hours")]);
    }

    for (const { stage, question, hold } of ANSWER_STAGES) {
      const reached = hold(on);
      const { thread, envelope } = await on.slack.say(question);
      await reached();
      await on.killAll();
      await Promise.all([on.bot(), on.worker()]);
      await on.slack.send(envelope, { retry: 1 });
      await on.settled();
      expect(on.slackReplies(thread), stage).toEqual([expect.stringContaining("72 hours")]);
    }
  });

  it.skipIf(skip)("loses no upload and shows no part of one, at any stage", async () => {
    const on = await deployment(servers, { PINCITE_EMBEDDING_BATCH: "8" });
    const upload = async (seed: number) => {
      const files = [on.slack.file(`law-${seed}.pdf`, await inventedPdf(4, seed))];
      return (await on.slack.say("upload", { user: "UADMIN", channel: "DUADMIN", files })).thread;
    };
    const reports = () => on.slack.posts.map(({ text }) => text);
    await on.bot();
    await upload(1);
    await on.killAll();
    await Promise.all([on.bot(), on.worker()]);
    await on.settled();

    for (const [place, { stage, hold, published }] of UPLOAD_STAGES.entries()) {
      const reached = hold(on);
      await upload(place + 2);
      await reached();
      await on.killAll();
      expect(Object.keys(await on.versionCounts()), stage).toHaveLength(place + (published ? 2 : 1));
      await Promise.all([on.bot(), on.worker()]);
      await on.settled();
      expect(Object.values(await on.versionCounts()), stage).toEqual(Array(place + 2).fill(1));
      expect(reports(), stage).toEqual(Array(place + 2).fill(expect.stringMatching(/^(?!.*already).*\d+ articles/s)));
      expect(await on.library.db.selectFrom("readings").select("id").execute(), stage).toHaveLength(place + 2);
    }
  });
});
