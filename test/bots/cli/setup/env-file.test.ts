import {
  chmodSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { parse } from "dotenv";
import iconv from "iconv-lite";
import { expect, it, onTestFinished } from "vitest";
import { checkWritable, saveValues } from "../../../../bots/cli/setup/env-file.ts";
import { withValues } from "../../../../bots/cli/setup/env-text.ts";
import { emptyStore } from "../../../support/stores.ts";

async function envFile(content?: string | Buffer) {
  const { folder, drop } = await emptyStore();
  onTestFinished(drop);
  const path = join(folder, ".env");
  if (content) writeFileSync(path, content);
  return { folder, path };
}

it.for([
  ["# ours\nOTHER=1\n\nA=old # why\n", "# ours\nOTHER=1\n\nA=new # why\n"],
  ['export A = "o # ld"\r\nB=2\r\n', "export A =new\r\nB=2\r\n"],
  ["B=2", "B=2\nA=new\n"],
  ["A=\nB=2\nA: 3\n", "A=new\nB=2\nA: new\n"],
  ["# Explains.\n# A=\n# B=\n", "# Explains.\n# A=\nA=new\n# B=\n"],
  ['PEM="one\nA=inside\ntwo"\n', 'PEM="one\nA=inside\ntwo"\nA=new\n'],
  ["A='one\ntwo'\nAB=3\n", "A=new\nAB=3\n"],
])("changes one value of %j and nothing else", ([before, after]) => {
  expect(withValues(before, { A: "new" })).toBe(after);
});

it.for(["a#b", "$HOME $&", "it's", `'"`, "C:\\new\\bot.pem", "C:\\new\\o'neil.pem", " query: ", "Q~x.y_z-", "鍵"])(
  "writes %j so that it is read back",
  (value) => {
    expect(parse(withValues("A=1\n", { A: value, B: value }))).toEqual({ A: value, B: value });
  },
);

it("refuses a value that would be read back as another", () => {
  expect(() => withValues("", { A: "'#\"#`#\\n" })).toThrow(/A would not be read back/);
});

it("makes the file private, through a link too, and leaves no other file", async () => {
  const { folder, path } = await envFile();
  const real = join(folder, "real");
  writeFileSync(real, "A=1\n");
  chmodSync(real, 0o644);
  symlinkSync(real, path);
  await saveValues(path, { B: "2" });
  expect(readFileSync(real, "utf8")).toBe("A=1\nB=2\n");
  expect([lstatSync(path).isSymbolicLink(), statSync(real).mode & 0o777]).toEqual([true, 0o600]);
  expect(readdirSync(folder).sort()).toEqual([".env", "real"]);
});

it.for([
  ["utf16", "utf8"],
  ["cp949", "cp949"],
])("keeps the comments of a file in %s", async ([before, after]) => {
  const { path } = await envFile(iconv.encode("# 설정\r\nA=1\r\n", before));
  await saveValues(path, { B: "2" });
  expect(iconv.decode(readFileSync(path), after)).toBe("# 설정\r\nA=1\r\nB=2\r\n");
});

it("refuses a folder named .env, as Python's environments are", async () => {
  const { path } = await envFile();
  mkdirSync(path);
  await expect(checkWritable(path)).rejects.toThrow(/is not a file/);
});
