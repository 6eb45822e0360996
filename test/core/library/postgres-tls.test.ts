import { execFile } from "node:child_process";
import { readFileSync } from "node:fs";
import { dirname } from "node:path";
import { promisify } from "node:util";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { messageOf } from "../../../core/errors.ts";
import { openPostgres } from "../../../core/library/storage/postgres-connection.ts";
import type { TlsDefaults } from "../../../core/library/storage/postgres-tls.ts";
import { privateAuthority } from "../../support/certificates.ts";
import { pincite } from "../../support/processes.ts";
import { postgresProgram, type Server, startPostgres } from "../../support/servers.ts";
import { POSTGRES_URL } from "../../support/stores.ts";

const QUERY = "select case when ssl then 'tls' else 'plain' end as way from pg_stat_ssl where pid = pg_backend_pid()";
const MODES = ["", "disable", "allow", "prefer", "require", "verify-ca", "verify-full"];

async function wayOf(url: string, defaults?: TlsDefaults): Promise<string> {
  const pool = openPostgres(url, defaults);
  try {
    const client = await pool.connect();
    const { rows } = await client.query<{ way: string }>(QUERY, []).finally(() => client.release());
    return rows[0].way;
  } finally {
    await pool.end();
  }
}

describe.skipIf(!POSTGRES_URL)("PostgreSQL with a private authority", () => {
  let server: Server;
  let ours: ReturnType<typeof privateAuthority>;
  let other: string;
  let client: string;
  const at = (user: string, host = "localhost") => server.url.replace("pincite@127.0.0.1", `${user}@${host}`);

  beforeAll(async () => {
    [ours, other] = [privateAuthority(), privateAuthority().file];
    const { cert, key } = ours.issue("database", "DNS:localhost");
    const { certFile, keyFile } = ours.issue("certified");
    client = `sslcert=${certFile}&sslkey=${keyFile}`;
    const rules = ["host all pincite all trust", "hostssl all secure all trust", "hostnossl all plain all trust"];
    rules.push("hostssl all certified all cert", "hostssl all bound all scram-sha-256");
    server = await startPostgres({
      "server.crt": cert,
      "server.key": key,
      "root.crt": readFileSync(ours.file),
      "postgresql.auto.conf": "ssl = on\nssl_ca_file = 'root.crt'\n",
      "pg_hba.conf": `${rules.join("\n")}\n`,
    });
    const roles = ["secure", "plain", "certified", "bound"].map((name) => `create user ${name} password 'p w';`);
    await psql(server.url, roles.join(""));
  });
  afterAll(() => server.stop().then(server.wipe));

  async function psql(url: string, statement = QUERY) {
    const env = { HOME: dirname(other) };
    return (await promisify(execFile)(postgresProgram("psql"), ["-XAtwc", statement, url], { env })).stdout.trim();
  }

  it("connects, encrypts and refuses just where psql does", async () => {
    const modes = (base: string, more = "") =>
      MODES.filter((mode) => mode || !more).map((mode) => `${base}?${mode && `sslmode=${mode}`}${more}`);
    const urls = [
      ...[at("pincite"), at("secure"), at("plain"), POSTGRES_URL ?? ""].flatMap((base) => modes(base)),
      ...modes(at("pincite"), `&sslrootcert=${ours.file}`),
      ...modes(at("pincite", "127.0.0.1"), `&sslrootcert=${ours.file}`),
      ...modes(at("pincite"), `&sslrootcert=${other}`),
      `${at("certified")}?sslmode=require`,
      `${at("certified")}?sslmode=require&${client}`,
      `${at("bound:p%20w")}?sslmode=require&channel_binding=require`,
    ];
    const outcomes = async (connect: (url: string) => Promise<string>) => {
      const found: Record<string, string> = {};
      for (const url of urls) found[url] = await connect(url).catch(() => "refused");
      return found;
    };
    const expected = await outcomes(psql);
    expect(new Set(Object.values(expected))).toEqual(new Set(["tls", "plain", "refused"]));
    expect(await outcomes(wayOf)).toEqual(expected);
  });

  it("keeps the meaning of pg's own forms", async () => {
    const url = at("pincite");
    expect(await wayOf(`${url}?sslmode=no-verify&sslrootcert=${other}`)).toBe("tls");
    expect(await wayOf(`${url}?uselibpqcompat=true&sslmode=require`)).toBe("tls");
    expect(await wayOf(`${url}?ssl=0`)).toBe("plain");
    expect(await wayOf(`${url}?sslrootcert=${ours.file}`)).toBe("tls");
    for (const query of ["ssl=true", `sslrootcert=${other}`, "sslmode=require&sslrootcert=system"]) {
      await expect(wayOf(`${url}?${query}`)).rejects.toThrow("certificate");
    }
  });

  it("takes what the URL leaves out from libpq's variables and files", async () => {
    const url = at("pincite");
    expect(await wayOf(url, { sslmode: "verify-full", sslrootcert: ours.file })).toBe("tls");
    expect(await wayOf(`${url}?sslmode=require`, { sslmode: "disable", sslrootcert: `${other}.absent` })).toBe("tls");
    await expect(wayOf(`${url}?sslmode=require`, { sslrootcert: other })).rejects.toThrow("certificate");

    const list = (env: object) => pincite(["list"], { DATABASE_URL: at("pincite"), PGSSLMODE: "verify-ca", ...env });
    expect(await list({})).toMatchObject({ code: 1, stderr: expect.stringMatching(/certificate.*sslrootcert/) });
    expect(await list({ PGSSLROOTCERT: ours.file })).toMatchObject({ code: 0 });
    // A server that Node trusts is not shut out by a file that is there for another.
    expect(await list({ PGSSLROOTCERT: other, NODE_EXTRA_CA_CERTS: ours.file })).toMatchObject({ code: 0 });
  });

  it("names what is wrong", async () => {
    const faultOf = (url: string) => wayOf(url).catch(messageOf);
    expect(await faultOf(`${at("pincite")}?sslmode=required`)).toContain("sslmode must be one of");
    expect(await faultOf(`${at("pincite")}?sslrootcert=${other}.absent`)).toContain("Cannot read PostgreSQL's sslroot");
    expect(await faultOf(at("bound:wrong"))).toContain("password authentication failed");
  });
});
