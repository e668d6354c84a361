// The slider that shows one step of each method. The build writes in DATA: each step's markup.
const explorer = document.getElementById("explorer");
const slider = explorer.querySelector("input");

slider.addEventListener("input", async () => {
  const k = slider.valueAsNumber;
  const step = document.createElement("div");
  step.innerHTML = DATA[k - 1];
  const places = [...step.querySelectorAll(".math")];
  await Promise.all(places.map((place) => window.book.typeset(place, place.textContent)));
  if (k !== slider.valueAsNumber) return;
  explorer.querySelector(".explorer-k").textContent = `= ${k}`;
  explorer.querySelector(".explorer-step").replaceChildren(step);
  explorer.dataset.k = k;
  window.book.refresh(explorer);
});
