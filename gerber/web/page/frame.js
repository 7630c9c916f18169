// It runs before anything is painted, and also in a sandboxed frame, which loads none of the page's modules.

/** A link may be to an exercise, whole or cut short, and so may the beam that was open last. */
function mayOpenAnExercise() {
  if (!/^#?((language|course)=[\w-]+&?)*$/.test(location.hash)) return true;
  try {
    return Object.entries(localStorage).some(([key, kept]) => key.startsWith("gerber ") && kept.includes('"moves":'));
  } catch {
    return false;
  }
}

function tellOfTheFrame() {
  document.getElementById("starting")?.setAttribute("hidden", "");
  document.getElementById("framed")?.removeAttribute("hidden");
  document.getElementById("own-address")?.setAttribute("value", location.href);
}

// The opening example's diagrams may be that exercise's answer.
if (mayOpenAnExercise()) document.documentElement.classList.add("hides-results");
if (self.origin === "null" && location.protocol !== "file:") addEventListener("DOMContentLoaded", tellOfTheFrame);
