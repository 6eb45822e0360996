import { execFileSync } from "node:child_process";
import { chmodSync, mkdtempSync, readFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** A private certificate authority. Its files are in a folder that a server of another user can enter. */
export function privateAuthority() {
  const folder = mkdtempSync(join(tmpdir(), "pincite-ca-"));
  chmodSync(folder, 0o755);
  function make(name: string, ...more: string[]) {
    const [certFile, keyFile] = [join(folder, `${name}.crt`), join(folder, `${name}.key`)];
    const key = ["-newkey", "ec", "-pkeyopt", "ec_paramgen_curve:P-256", "-nodes", "-keyout", keyFile];
    execFileSync("openssl", ["req", "-x509", ...key, "-subj", `/CN=${name}`, "-out", certFile, ...more], {
      stdio: "ignore",
    });
    return { certFile, keyFile, cert: readFileSync(certFile), key: readFileSync(keyFile) };
  }
  const root = make("authority");
  return {
    file: root.certFile,
    /** `names` are such as "DNS:localhost" and "IP:127.0.0.1". */
    issue(subject: string, ...names: string[]) {
      const extensions = ["basicConstraints=CA:FALSE", ...(names.length > 0 ? [`subjectAltName=${names}`] : [])];
      const signed = ["-CA", root.certFile, "-CAkey", root.keyFile];
      return make(subject, ...signed, ...extensions.flatMap((each) => ["-addext", each]));
    },
  };
}
