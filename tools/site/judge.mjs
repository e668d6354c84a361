// Runs the answer box's own code on each case of a JSON file. Usage: node judge.mjs FILE
import { readFileSync } from "node:fs";
import { latex, python } from "../../web/workbook/answers/translate.js";
import { judge } from "../../web/workbook/answers/verdict.js";

const { cases, bernoulli } = JSON.parse(readFileSync(process.argv[2], "utf-8"));
const results = cases.map(([typed, exercise]) => {
  const { state, sentence, tree } = judge(typed, exercise, bernoulli);
  return { state, sentence, latex: tree && latex(tree), python: tree && python(tree) };
});
process.stdout.write(JSON.stringify(results));
