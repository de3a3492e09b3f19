// The form for a new campaign: sorts dropped files into its fields, and sends them.
import { ask, causeOf } from "./actions.js";

const parts = ["campaign", "rig", "readings"];

export function handleUpload(form) {
  document.addEventListener("dragover", event => {
    event.preventDefault();
    form.classList.add("dropping");
  });
  document.addEventListener("dragleave", () => form.classList.remove("dropping"));
  document.addEventListener("drop", event => {
    event.preventDefault();
    form.classList.remove("dropping");
    const hasFolder = [...event.dataTransfer.items].some(item => item.webkitGetAsEntry()?.isDirectory);
    if (hasFolder) {
      complain(form, "That is a folder. Open it and drop the files of one campaign, or send a backlog with: fangrid run FOLDER --cluster");
    } else {
      place(form, [...event.dataTransfer.files], event.target.closest?.(".slot")?.querySelector("input").name);
    }
  });
  form.addEventListener("reset", () => complain(form, ""));
  form.addEventListener("submit", event => {
    event.preventDefault();
    submit(form);
  });
}

function complain(form, text) {
  form.querySelector(".problem").textContent = text;
}

async function place(form, files, aimedAt) {
  const places = files.length === 1 && aimedAt ? [aimedAt] : await Promise.all(files.map(partOf));
  const twice = places.find((part, index) => part !== "readings" && places.indexOf(part) !== index);
  if (twice) {
    const names = files.filter((_, index) => places[index] === twice).map(file => file.name).join(", ");
    complain(form, `More than one of these looks like the ${twice}: ${names}. Drop each file on its own field.`);
    return;
  }

  complain(form, "");
  new Set(places).forEach(part => {
    const chosen = new DataTransfer();
    files.filter((_, index) => places[index] === part).forEach(file => chosen.items.add(file));
    form.elements[part].files = chosen.files;
  });
  form.elements.send.focus();
}

// Only a campaign has the key 'rig'.
async function partOf(file) {
  if (!/\.(ya?ml|json)$/i.test(file.name)) {
    return "readings";
  }
  return /campaign/i.test(file.name) || /(^|[{,])\s*"?rig"?\s*:/m.test(await file.slice(0, 1 << 20).text()) ? "campaign" : "rig";
}

async function submit(form) {
  const body = new FormData();
  parts.forEach(part => [...form.elements[part].files].forEach(file => body.append(part, file)));
  if (!body.has("campaign")) {
    complain(form, "The campaign file is missing. Drop it here, or choose it.");
  } else if (body.has("readings") || await ask("There are no readings. Start a live campaign that takes them from the rig?", "Go live")) {
    send(form, body);
  }
}

// Only XMLHttpRequest tells how far an upload is.
function send(form, body) {
  const request = new XMLHttpRequest(), progress = form.querySelector("progress"), trials = form.elements.trials.value;
  request.open("POST", `/api/v1/campaigns${trials ? `?trials=${trials}` : ""}`);
  request.responseType = "json";
  request.upload.onprogress = event => progress.value = event.loaded / event.total;
  request.upload.onload = () => progress.removeAttribute("value");
  request.onloadend = () => {
    form.elements.send.disabled = false;
    progress.hidden = true;
    if (request.response?.id) {
      const { id, rig, state } = request.response;
      location.assign(state === "live" ? `/rigs/${encodeURIComponent(rig)}` : `/campaigns/${id}`);
    } else {
      complain(form, request.status ? causeOf(request.status, request.response)
        : "The upload broke off. If you have changed a file since you chose it, choose it again. Sending twice makes one campaign.");
    }
  };
  complain(form, "");
  form.elements.send.disabled = true;
  progress.hidden = false;
  request.send(body);
}
