import { decodeHTML } from "entities";

/** Signs in with a token as a browser does, and gives the function that fetches a page with its cookie. */
export async function visitor(root: string, token: string) {
  const signIn = await fetch(`${root}/sign-in`, {
    method: "POST",
    body: new URLSearchParams({ token }),
    redirect: "manual",
  });
  const cookie = signIn.headers
    .getSetCookie()
    .map((each) => each.split(";")[0])
    .join("; ");
  return async (path: string, request: RequestInit = {}) => {
    const response = await fetch(root + path, { ...request, headers: { cookie, ...request.headers } });
    const markup = await response.text();
    return { status: response.status, markup, text: decodeHTML(markup.replace(/<[^>]*>/g, " ")).replace(/\s+/g, " ") };
  };
}
