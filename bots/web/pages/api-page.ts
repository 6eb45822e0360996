import { z } from "zod";
import { ROUTES } from "../api/api.ts";
import { openApiPath } from "../api/openapi.ts";
import { hasJsonBody, type Route } from "../api/route.ts";
import { type Content, html } from "../html.ts";
import type { WebPage } from "../page.ts";

type Schema = z.core.JSONSchema.BaseSchema;

/** The routes to browse, drawn from the schemas that check them. */
export function apiPage(): WebPage {
  const body = html`<h1>API</h1>
    <p>Send <code>Authorization: Bearer &lt;token&gt;</code>. An admin makes tokens under Manage, Tokens. A failure is
    <code>{"error": {"code", "message"}}</code>. For tools there is the <a href="/api/openapi.json">OpenAPI description</a>.</p>
    ${ROUTES.map(routeEntry)}`;
  return { title: "API", body };
}

function routeEntry(route: Route): Content {
  const [input, output] = [route.input, route.output].map((schema) => z.toJSONSchema(schema, { io: "input" }));
  const inputs = input && fieldList(input, input);
  return html`<details class="route">
    <summary><code>${route.method.toUpperCase()} ${openApiPath(route)}</code> ${route.summary} ${route.admin && html`<span class="badge">admin</span>`}</summary>
    ${route.description && html`<p>${route.description}</p>`}
    ${inputs && html`<h2>${hasJsonBody(route) ? "JSON body" : "Parameters"}</h2>${inputs}`}
    <h2>Reply</h2>${output && fieldList(output, output)}
    ${route.alsoGives && html`<p>As <code>${route.alsoGives[0]}</code>: ${route.alsoGives[1]}.</p>`}
  </details>`;
}

function resolved(schema: Schema, root: Schema): Schema {
  if (schema.$ref === "#") return root;
  const target = root.$defs?.[schema.$ref?.split("/").at(-1) ?? ""];
  return target ?? schema;
}

/** `above` ends the descent into a type that holds itself. */
function fieldList(given: Schema, root: Schema, above: Schema[] = []): Content {
  const schema = resolved(given, root);
  if (above.includes(schema)) return undefined;
  if (schema.items) return fieldList(schema.items as Schema, root, above);
  const fields = Object.entries((schema.properties ?? {}) as Record<string, Schema>).map(([name, field]) => {
    const about = [typeOf(resolved(field, root)), !schema.required?.includes(name) && "optional"]
      .filter(Boolean)
      .join(", ");
    return html`<li><code>${name}</code> <span class="about">${about}</span> ${field.description}${fieldList(field, root, [...above, schema])}</li>`;
  });
  return fields.length > 0 && html`<ul>${fields}</ul>`;
}

function typeOf(schema: Schema): string {
  if (schema.enum) return schema.enum.map((value) => JSON.stringify(value)).join(" or ");
  return schema.anyOf?.map(typeOf).join(" or ") ?? [schema.type ?? "object"].flat().join(" or ");
}
