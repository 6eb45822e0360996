import { homedir } from "node:os";
import { join } from "node:path";
import type { Settings } from "../config/settings.ts";
import { Library } from "../core/library/library.ts";
import type { OnMissing } from "../core/library/storage/open-database.ts";
import type { TlsDefaults } from "../core/library/storage/postgres-tls.ts";
import { databaseOptions } from "./options.ts";

export function openLibrary(settings: Settings, onMissing?: OnMissing): Promise<Library> {
  return Library.open({ ...databaseOptions(settings), tls: postgresDefaults(), onMissing });
}

/** The variables and files that psql would use for what DATABASE_URL does not say. */
function postgresDefaults(): TlsDefaults {
  const { PGSSLMODE, PGSSLROOTCERT, PGSSLCERT, PGSSLKEY, PGSSLCRL, APPDATA = "" } = process.env;
  const folder = process.platform === "win32" ? join(APPDATA, "postgresql") : join(homeFolder(), ".postgresql");
  return {
    sslmode: PGSSLMODE || undefined,
    sslrootcert: PGSSLROOTCERT || join(folder, "root.crt"),
    sslcrl: PGSSLCRL || join(folder, "root.crl"),
    sslcert: PGSSLCERT || join(folder, "postgresql.crt"),
    sslkey: PGSSLKEY || join(folder, "postgresql.key"),
  };
}

/** A container may run as a user who has no home. */
function homeFolder(): string {
  try {
    return homedir();
  } catch {
    return "/";
  }
}
