"use strict";

// choose marks a row of a timetable, and its stop and leg on the map.
function choose(row) {
  for (const element of document.querySelectorAll(".chosen")) element.classList.remove("chosen");
  row.classList.add("chosen");
  for (const element of document.querySelectorAll(`[data-of~="${row.id}"]`)) {
    element.classList.add("chosen");
    if (element.matches(".leg")) {
      // Another leg may take the same road, and must not hide this one.
      const legs = element.parentNode.querySelectorAll(".leg");
      legs[legs.length - 1].after(element);
    }
  }
}

for (const type of ["click", "focusin"]) {
  document.addEventListener(type, (event) => {
    const marker = event.target.closest(".marker[data-of]");
    const row = marker ? document.getElementById(marker.dataset.of.split(" ")[0]) : event.target.closest(".timetable tr");
    if (!row) return;
    choose(row);
    if (marker) {
      row.scrollIntoView({ block: "nearest" });
      return;
    }
    // The last map that has the stop is the closest.
    const map = [...document.querySelectorAll(".marker.chosen")].pop()?.closest(".map");
    if (map) map.parentNode.scrollLeft = map.offsetLeft;
  });
}

// A vehicle's button prints that vehicle alone.
for (const button of document.querySelectorAll(".vehicle button")) {
  button.hidden = false;
  button.addEventListener("click", () => {
    for (const section of document.querySelectorAll("section")) section.classList.toggle("unprinted", !section.contains(button));
    window.print();
  });
}
window.addEventListener("afterprint", () => {
  for (const section of document.querySelectorAll(".unprinted")) section.classList.remove("unprinted");
});
