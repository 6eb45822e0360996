import { constants, createHash, createPrivateKey, randomUUID, sign, X509Certificate } from "node:crypto";
import { readFile } from "node:fs/promises";
import { messageOf, PinciteError } from "../../core/errors.ts";
import { decodeText } from "../../core/reading/decode-text.ts";

const LIFE_SECONDS = 600;
const NOT_PEM = "has no certificate in PEM form. Convert a .pfx file first";

/** The signed statement by which an app signs in to Entra ID. The file is read each time, so a renewed one is used. */
export async function clientAssertion(file: string, appId: string, tokenUrl: string): Promise<string> {
  const bytes = await readFile(file).catch((error) => Promise.reject(unusable(`cannot be read: ${messageOf(error)}`)));
  // Windows PowerShell writes UTF-16 when it joins a key and a certificate with ">".
  const pem = attempt(() => decodeText(bytes), NOT_PEM);
  const certificate = attempt(() => new X509Certificate(pem), NOT_PEM);
  const key = attempt(() => createPrivateKey(pem), "has no private key without a passphrase. Put one in the same file");
  if (key.asymmetricKeyType !== "rsa" || !certificate.checkPrivateKey(key)) {
    throw unusable("has a private key that is not the RSA key of its first certificate");
  }
  if (Date.parse(certificate.validTo) < Date.now())
    throw unusable(`has a certificate that expired on ${certificate.validTo}`);
  const now = Math.floor(Date.now() / 1000);
  const header = {
    alg: "PS256",
    typ: "JWT",
    "x5t#S256": createHash("sha256").update(certificate.raw).digest("base64url"),
  };
  const claims = { aud: tokenUrl, iss: appId, sub: appId, jti: randomUUID(), nbf: now, exp: now + LIFE_SECONDS };
  const signed = [header, claims].map((part) => Buffer.from(JSON.stringify(part)).toString("base64url")).join(".");
  const padding = { padding: constants.RSA_PKCS1_PSS_PADDING, saltLength: constants.RSA_PSS_SALTLEN_DIGEST };
  return `${signed}.${sign("sha256", Buffer.from(signed), { key, ...padding }).toString("base64url")}`;
}

function attempt<T>(read: () => T, fault: string): T {
  try {
    return read();
  } catch {
    throw unusable(fault);
  }
}

function unusable(fault: string): PinciteError {
  return new PinciteError("bad_setting", `TEAMS_CERTIFICATE_FILE ${fault}.`);
}
