// Starts what a live page needs.
import { followUpdates } from "./updates.js";
import { handleActions } from "./actions.js";
import { handleUpload } from "./upload.js";

followUpdates();
handleActions();
if (document.getElementById("upload")) {
  handleUpload(document.getElementById("upload"));
}

document.getElementById("units").addEventListener("change", event => {
  document.cookie = `units=${event.target.value}; path=/; max-age=31536000; samesite=lax`;
  location.reload();
});
