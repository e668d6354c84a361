// Shows the statement that a reference points to, on hover, focus or tap.
// tools/extension/previews.py puts each statement in the page, as a template.
(() => {
  const LEAVE_MS = 250; // time to move the pointer from the link into the preview
  const GAP = 8;
  const SCROLL_STEPS = { ArrowUp: -0.2, ArrowDown: 0.2, PageUp: -0.9, PageDown: 0.9 }; // of its height
  const box = Object.assign(document.createElement("div"), { id: "preview", role: "tooltip" });
  let shownFor = null;
  let leaving;

  function hide() {
    shownFor?.removeAttribute("aria-describedby");
    shownFor = null;
    box.remove();
  }

  function hideSoon() {
    clearTimeout(leaving);
    leaving = setTimeout(hide, LEAVE_MS);
  }

  // Below the link, or above it if there is more room there. What does not fit scrolls.
  function place(link) {
    const { left, top, bottom } = link.getBoundingClientRect();
    const [above, below] = [top - 2 * GAP, innerHeight - bottom - 2 * GAP];
    box.style.maxHeight = `${Math.max(above, below)}px`;
    const height = box.offsetHeight;
    const room = document.documentElement.clientWidth - box.offsetWidth - GAP;
    box.style.left = `${scrollX + Math.max(GAP, Math.min(left, room))}px`;
    box.style.top = `${scrollY + (height > below + 1 ? top - height - GAP : bottom + GAP)}px`;
  }

  function show(link, template) {
    clearTimeout(leaving);
    if (shownFor === link) return;
    hide();
    shownFor = link;
    const content = document.importNode(template.content, true);
    const onward = Object.assign(document.createElement("a"), { href: link.href, onclick: hide });
    onward.append("Go there");
    box.replaceChildren(content, onward);
    document.body.append(box);
    window.book.refresh(box);
    link.setAttribute("aria-describedby", box.id);
    place(link);
  }

  for (const link of document.querySelectorAll("article a.reference[href*='#']")) {
    const template = document.getElementById(`preview-of-${link.hash.slice(1)}`);
    if (!template) continue;
    let isFirstTap = false;
    link.removeAttribute("title");
    link.onpointerenter = ({ pointerType }) => pointerType === "mouse" && show(link, template);
    link.onpointerleave = ({ pointerType }) => pointerType === "mouse" && hideSoon();
    link.onfocus = () => link.matches(":focus-visible") && show(link, template);
    link.onblur = () => box.matches(":hover") || hideSoon();
    link.onpointerdown = ({ pointerType }) => {
      isFirstTap = pointerType !== "mouse" && shownFor !== link;
    };
    link.onclick = (click) => {
      if (!isFirstTap) return hide();
      isFirstTap = false;
      click.preventDefault();
      show(link, template);
    };
  }
  box.onpointerenter = () => clearTimeout(leaving);
  box.onpointerleave = ({ pointerType }) => pointerType === "mouse" && hideSoon();
  // The focus stays on the link, so the keys that scroll are passed on to a tall preview.
  addEventListener("keydown", (event) => {
    if (event.key === "Escape") hide();
    const step = SCROLL_STEPS[event.key];
    if (!step || event.target !== shownFor || box.scrollHeight <= box.clientHeight) return;
    box.scrollBy(0, step * box.clientHeight);
    event.preventDefault();
  });
  addEventListener("pointerdown", ({ target }) => {
    if (!box.contains(target) && !shownFor?.contains(target)) hide();
  });
})();
