import type { TokenCredential } from "@azure/identity";

/**
 * The credential for AZURE_TOKEN_CREDENTIALS=ManagedIdentityCredential, and otherwise none. For that one value
 * DefaultAzureCredential drops its options, and would then ask the proxy for this host's own identity.
 */
export function chosenManagedIdentity(): TokenCredential | undefined {
  const { AZURE_TOKEN_CREDENTIALS: chosen, AZURE_CLIENT_ID: clientId } = process.env;
  if (chosen?.trim().toLowerCase() !== "managedidentitycredential") return undefined;
  let credential: Promise<TokenCredential> | undefined;
  return {
    async getToken(scopes, options) {
      credential ??= managedIdentity(clientId);
      return (await credential).getToken(scopes, options);
    },
  };
}

async function managedIdentity(clientId: string | undefined): Promise<TokenCredential> {
  const { ManagedIdentityCredential } = await import("@azure/identity");
  const { credentialOptions } = await import("../core/network/azure-pipeline.ts");
  return new ManagedIdentityCredential({ ...credentialOptions(), clientId });
}
