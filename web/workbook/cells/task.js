// A task ends in a call of its judge, which shows a verdict of check_answer's.
const VERDICT = /Correct!|Not yet|Cannot tell|It is not/g;

// Returns the line that the reader's code needs if it is to be judged, and lacks.
export function missingCall({ original, source, output }) {
  const [line, judge] = [...original.matchAll(/^(\w+\().*/gm)].at(-1) ?? [];
  const isShown = output.parts.some(({ kind }) => kind !== "notice");
  const wasCalled = source.replace(/#.*/g, "").includes(judge) && isShown;
  return wasCalled || output.hasFailed ? undefined : line;
}

export function taskProgress(cell) {
  if (!cell.own) return "Not tried";
  const verdicts = cell.output.parts.flatMap(({ text }) => text.match(VERDICT) ?? []);
  const isJudged = cell.hasRun && !cell.output.hasFailed && !missingCall(cell) && verdicts.length;
  return isJudged && verdicts.every((one) => one === "Correct!") ? "Solved" : "Written";
}
