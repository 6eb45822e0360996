import { element, PAGE_HEADERS } from "./api.js";
import { confirmed } from "./dialogs.js";
import "./forms.js";
import { refresh } from "./refresh.js";

const form = document.querySelector("#upload");
const drop = form.querySelector(".drop");
const sending = document.querySelector("#sending");

/** Unlike fetch, XMLHttpRequest tells how much has been sent. */
function send({ file, query }, bar) {
  const most = Number(form.dataset.mostBytes);
  if (file?.size > most) return Promise.reject(new Error(`It is over the limit of ${Math.round(most / 2 ** 20)} MB.`));
  return new Promise((resolve, reject) => {
    const request = new XMLHttpRequest();
    request.open("POST", `/api/v1/documents?${new URLSearchParams(query)}`);
    for (const [name, value] of Object.entries(PAGE_HEADERS)) request.setRequestHeader(name, value);
    request.responseType = "json";
    request.upload.onprogress = ({ loaded, total }) => Object.assign(bar, { max: total, value: loaded });
    request.onerror = () => reject(new Error("The connection was lost. Send it again."));
    request.onload = () =>
      request.status === 202
        ? resolve()
        : reject(new Error(request.response?.error?.message ?? `The server answered with status ${request.status}.`));
    request.send(file);
  });
}

/** Each source is a file, or the address of one. */
async function upload(sources) {
  if (sources.length === 0) return;
  form.closest("details").open = true;
  if (!form.reportValidity()) return;
  const { fetch: _, ...details } = Object.fromEntries([...new FormData(form)].filter(([, value]) => value));
  const several = [
    `Add all ${sources.length} files as versions of ${details.name}?`,
    "Files that are given one name become versions of one document.",
  ];
  const isMeant = !details.name || sources.length === 1 || (await confirmed(several, "Add them all"));
  drop.querySelector("input").value = "";
  if (!isMeant) return;
  // A name left in the form would make the next file a version of this one. The collection stays chosen.
  for (const input of form.querySelectorAll("input:not([type=hidden])")) input.value = "";
  sending.replaceChildren();
  for (const source of sources) {
    const file = source instanceof File ? source : undefined;
    const query = { ...details, hold: true, ...(file ? { fileName: file.name } : { fetch: source }) };
    const [entry, bar] = [element("li", "", `${file?.name ?? source} `), element("progress", "")];
    bar.ariaLabel = "Sending";
    entry.append(bar);
    sending.append(entry);
    await send({ file, query }, bar).then(
      () => entry.remove(),
      (error) => bar.replaceWith(element("span", "failed", error.message)),
    );
    await refresh();
  }
}

form.addEventListener("submit", (event) => {
  event.preventDefault();
  upload([form.elements.fetch.value].filter(Boolean));
});
drop.querySelector("input").addEventListener("change", ({ target }) => upload([...target.files]));
document.addEventListener("dragover", (event) => {
  event.preventDefault();
  drop.classList.add("over");
});
document.addEventListener("dragleave", () => drop.classList.remove("over"));
document.addEventListener("drop", (event) => {
  event.preventDefault();
  drop.classList.remove("over");
  upload([...event.dataTransfer.files]);
});
