import { expect, it } from "vitest";
import { downloader } from "../../../core/intake/download.ts";
import { fetchEnactment } from "../../../core/intake/legislice-api.ts";
import { enactmentJson, fakeLegislice, LEGISLICE_TOKEN } from "../../fakes/legislice.ts";
import { testApp } from "../../support/test-app.ts";

const PATH = "/us/usc/t99/s501";
const VERSIONS = [
  enactmentJson(PATH, "Within 72 hours.", "2013-07-18", "2019-07-05"),
  enactmentJson(PATH, "Within 24 hours.", "2019-07-05"),
];

function client(url: string, token = LEGISLICE_TOKEN, allowedHosts = []) {
  return { url, token, download: downloader({ maxBytes: 100_000, timeoutMs: 20_000, allowedHosts }) };
}

it("fetches by path or citation, for a date or for now, under one source address", async () => {
  const server = client((await fakeLegislice(VERSIONS)).url);
  const [then, now] = [
    await fetchEnactment(server, PATH, "1 January 2015"),
    await fetchEnactment(server, "99 USC 501"),
  ];
  expect([then, now].map(({ bytes }) => JSON.parse(Buffer.from(bytes).toString()))).toEqual(VERSIONS);
  expect([then.sourceUrl, then.fileName]).toEqual([now.sourceUrl, "us-usc-t99-s501.json"]);
});

it("names what to fix", async () => {
  const { url, requests } = await fakeLegislice(VERSIONS);
  await expect(fetchEnactment(client(url, ""), PATH)).rejects.toThrow("Set LEGISLICE_API_TOKEN");
  await expect(fetchEnactment(client(url), "/us/../../admin?x")).rejects.toThrow("is not a path");
  expect(requests).toEqual([]);
  await expect(fetchEnactment(client(url, "wrong"), PATH)).rejects.toThrow("refused the token");
  await expect(fetchEnactment(client(url), PATH, "2001-01-01")).rejects.toThrow(`has no ${PATH} as of 2001-01-01`);
});

it("keeps the token from a host that it is redirected to", async () => {
  const other = await fakeLegislice(VERSIONS);
  const { url } = await fakeLegislice([], `${other.url}${PATH}/`);
  await expect(fetchEnactment(client(url, LEGISLICE_TOKEN, [other.host]), PATH)).rejects.toThrow("refused the token");
  expect(other.requests).toEqual([{ url: `/api/v1${PATH}/`, authorization: undefined }]);
});

it("makes each date of one path a version of one instrument", async () => {
  const server = client((await fakeLegislice(VERSIONS)).url);
  const app = await testApp();
  await app.intake.add({ ...(await fetchEnactment(server, PATH)), actor: "test" });
  const { instrument } = await app.intake.add({ ...(await fetchEnactment(server, PATH, "2015-01-01")), actor: "test" });
  expect(instrument.versions).toMatchObject([
    { from: "2013-07-18", to: "2019-07-05" },
    { from: "2019-07-05", to: null },
  ]);
});
