// Fetches the chapter's notebook for download, and what else tools/extension/workbook.py wrote.
import { SITE } from "../site.js";

export async function loadChapter(address) {
  const { chapter } = await window.book.loadScript(new URL(address, SITE));
  if (!chapter) throw new Error("The chapter’s notebook did not load. Try again.");
  return { ...chapter, notebook: JSON.parse(chapter.aroundTheSite.join(SITE.href)) };
}
