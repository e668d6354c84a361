// Answers each line of JSON, [latex, display], with a line that holds the typesetter's result.
import { createInterface } from "node:readline";
import { typeset } from "../../web/shared/typesetter.js";

for await (const line of createInterface({ input: process.stdin }))
  console.log(JSON.stringify(typeset(...JSON.parse(line))));
