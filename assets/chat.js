import { call, element } from "./api.js";

const form = document.querySelector("#ask");
const turns = document.querySelector("#turns");
const button = form.querySelector("button");
const { conversation } = form.dataset;

async function* eventsOf(response) {
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  let pending = "";
  for (let read = await reader.read(); !read.done; read = await reader.read()) {
    const blocks = (pending + read.value).split("\n\n");
    pending = blocks.pop();
    for (const block of blocks) {
      const [, name, data] = /^event: (\w+)\ndata: (.*)$/s.exec(block);
      yield [name, JSON.parse(data)];
    }
  }
}

function requestOf({ question, from, to, ...filters }) {
  const chosen = Object.entries(filters).filter(([, value]) => value);
  const year = from || to ? `${from}..${to}` : undefined;
  return { question, conversation, stream: true, year, ...Object.fromEntries(chosen) };
}

/** Shows claims as they are checked, then swaps in the server's own rendering of the whole turn. */
async function ask(request, turn, answer) {
  const claims = [];
  for await (const [name, data] of eventsOf(await call("POST", "/ask", request))) {
    if (name === "error") throw new Error(data.error.message);
    if (name === "answer") {
      turn.outerHTML = await (await fetch(`/turns/${data.id}`)).text();
      return;
    }
    if (name === "claim") claims.push(data.text);
    const waiting = name === "wait" ? [`The model is busy. Waiting ${Math.ceil(data.seconds)} seconds.`] : [];
    answer.textContent = [...claims, ...waiting].join(" ");
  }
  throw new Error("The connection was lost before the answer ended. Ask again.");
}

form.addEventListener("submit", async (event) => {
  event.preventDefault();
  if (button.disabled) return;
  const request = requestOf(Object.fromEntries(new FormData(form)));
  const [turn, answer] = [element("article", "turn"), element("p", "answer", "Looking…")];
  turn.append(element("h2", "", request.question), answer);
  turns.append(turn);
  form.question.value = "";
  button.disabled = true;
  try {
    await ask(request, turn, answer);
    history.replaceState(null, "", `?c=${conversation}`);
    document.querySelector("#download").hidden = false;
  } catch (error) {
    turn.append(element("p", "notice", error.message));
    answer.remove();
    form.question.value ||= request.question;
  }
  button.disabled = false;
  turns.lastElementChild.scrollIntoView({ block: "start" });
  form.question.focus({ preventScroll: true });
});

form.question.addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || event.shiftKey || event.isComposing) return;
  event.preventDefault();
  form.requestSubmit();
});

/** A vote against is counted at once, and then the reason is asked for. */
async function vote(turn, ballot) {
  const status = turn.querySelector("[role=status]");
  status.textContent = "";
  try {
    await call("POST", `/answers/${turn.dataset.answer}/vote`, ballot);
  } catch (error) {
    status.textContent = error.message;
    return;
  }
  for (const each of turn.querySelectorAll("[data-vote]")) each.ariaPressed = each.dataset.vote === ballot.vote;
  const why = turn.querySelector(".why");
  why.hidden = ballot.vote === "up" || "comment" in ballot;
  if (why.hidden) status.textContent = "Thank you.";
  (why.hidden ? turn.querySelector('[aria-pressed="true"]') : why.elements.comment).focus();
}

turns.addEventListener("click", ({ target }) => {
  if (!target.dataset.vote) return;
  const turn = target.closest(".turn");
  // Sending the same vote again would erase the reason that was given with it.
  if (target.ariaPressed !== "true") vote(turn, { vote: target.dataset.vote });
  else if (target.dataset.vote === "down") turn.querySelector(".why").hidden = false;
});

turns.addEventListener("submit", (event) => {
  event.preventDefault();
  vote(event.target.closest(".turn"), { vote: "down", comment: event.target.elements.comment.value });
});
