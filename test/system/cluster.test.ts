import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { harbourLaw, SPILL_QUESTION } from "../support/harbour-law.ts";
import { deployment, eventually, SIZES } from "./deployment.ts";

const QUESTION = "How long do we have to report a serious incident?";

describe.for(SIZES)("a bot and two workers on $size", ({ servers, skip }) => {
  it.skipIf(skip)("takes a PDF by slash command, and answers from it in Slack and Teams", async () => {
    const { slack, teams, bot, worker, settled, cli, slackReplies } = await deployment(servers);
    const started = await Promise.all([bot(), worker(), worker()]);
    await slack.command("upload", { user: "UADMIN" });
    await slack.until(() => slack.modals.some((modal) => modal.submit));
    await slack.submit({
      files: [slack.file("sample.pdf", readFileSync("sample/sample-regulation.pdf"))],
      name: "Sample",
    });
    await slack.until(() => slack.posts.some(({ text }) => /Sample: \d+ articles.* 3 pages/.test(text)));

    const { thread } = await slack.say(QUESTION);
    const [inTeams] = await teams.replies((await teams.say(QUESTION)).conversation);
    await settled();
    const [inSlack] = slackReplies(thread);
    for (const text of [inSlack, inTeams.text]) expect(text).toMatch(/48 hours.*Sample Article 6\(1\).*p\. 3/s);
    const path = /https:\/\/pincite\.example(\/s\/[\w.-]+)/.exec(inSlack)?.[1];
    expect(await (await fetch(slack.botUrl + path)).text()).toMatch(/<mark>[^<]*48 hours/);

    // A refused activity is logged, which shows that the logs searched below are written at all.
    expect((await teams.send(teams.activity(QUESTION), "junk")).status).toBe(401);

    const { ok, checks } = await cli("doctor");
    expect([ok, checks.length]).toEqual([true, 9]);
    const ended = await Promise.all(started.map((each) => each.stop()));
    expect(ended.map(({ code }) => code)).toEqual([0, 0, 0]);
    const logs = ended.map(({ stderr }) => stderr).join();
    expect(logs).toContain("An activity was refused");
    for (const secret of ["serious incident", slack.botToken, slack.signingSecret, teams.appPassword])
      expect(logs).not.toContain(secret);
  });

  it.skipIf(skip)("finishes the answer in hand before a worker stops", async () => {
    const { slack, model, bot, worker, cli, file, slackReplies } = await deployment(servers);
    const [stopping] = await Promise.all([worker(), bot(), cli("add", file(harbourLaw()))]);
    let stopped: ReturnType<typeof stopping.stop> | undefined;
    model.script("claims", () => {
      stopped = stopping.stop();
      return "honest";
    });
    const { thread } = await slack.say(SPILL_QUESTION);
    await eventually(() => expect(stopped).toBeDefined());
    expect((await stopped)?.code).toBe(0);
    expect(slackReplies(thread)).toEqual([expect.stringContaining("72 hours")]);
  });
});
