// The buttons that post to the API.
import { isStale } from "./updates.js";

const showSuccessMs = 6000, waitForAnswerMs = 30000;
const pending = new Set();
let noticeTimer;

export function handleActions() {
  document.addEventListener("click", async event => {
    const button = event.target.closest("[data-post]");
    if (event.target.id === "notice") {
      notify("", "");
    } else if (button && !pending.has(button.id)) {
      pending.add(button.id);
      await act(button);
      pending.delete(button.id);
    }
  });
}

export function ask(question, answer) {
  const dialog = document.getElementById("confirm");
  document.getElementById("question").textContent = question;
  dialog.querySelector("[value=yes]").textContent = answer;
  dialog.returnValue = "no";
  dialog.showModal();
  return new Promise(resolve => dialog.addEventListener("close", () => resolve(dialog.returnValue === "yes"), { once: true }));
}

export function causeOf(status, body) {
  return status === 401 ? "You are signed out. Reload the page, and sign in."
    : body?.detail ?? `The service answered with status ${status}. Try again.`;
}

async function act(button) {
  const { post, question, done, then } = button.dataset;
  if (question && !await ask(question, button.textContent)) {
    return;
  }
  if (!button.isConnected) {
    notify("Nothing was sent, because things changed while you were asked. Look at the page again.", "bad");
    return;
  }
  if (isStale()) {
    notify("Nothing was sent, because this page is not live. Try again once it is.", "bad");
    return;
  }

  try {
    const answer = await fetch(post, { method: "POST", signal: AbortSignal.timeout(waitForAnswerMs) });
    notify(answer.ok ? done : causeOf(answer.status, await answer.json().catch(() => null)), answer.ok ? "good" : "bad");
    if (answer.ok && then) {
      location.assign(then);
    }
  } catch {
    notify("No answer came, so this may or may not have been done. Look at the page before you try again.", "bad");
  }
}

// A failure stays until it is clicked away or replaced.
function notify(text, tone) {
  Object.assign(document.getElementById("notice"), { textContent: text, className: tone });
  clearTimeout(noticeTimer);
  if (tone === "good") {
    noticeTimer = setTimeout(notify, showSuccessMs, "", "");
  }
}
