// A sandboxed frame that gives the page no origin loads none of its other scripts. This one says so.

if (self.origin === "null" && location.protocol !== "file:") {
  document.getElementById("starting")?.setAttribute("hidden", "");
  document.getElementById("framed")?.removeAttribute("hidden");
  document.getElementById("own-address")?.setAttribute("value", location.href);
}
