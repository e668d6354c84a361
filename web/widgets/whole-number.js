// Reads a whole number as people type it, or throws an error that says what to type instead.
import { plainKeys } from "../shared/keyboard.js";
import { Evaluator, TooLarge } from "../shared/parser/evaluate.js";
import { parse } from "../shared/parser/grammar.js";

const MAX_DIGITS = 100;
const LIMIT = 10n ** BigInt(MAX_DIGITS);
const TOO_LARGE = `is too large: the limit is 10^${MAX_DIGITS}`;
const UNREADABLE = "cannot be read as a whole number: write one such as 12, 1,000 or 2^64 - 1";
const THOUSANDS = /(?<![\d.,]|\d )[1-9]\d{0,2}(, ?|[ _])\d{3}(?:\1\d{3})*(?![\d.,]| \d)/g;
const AMBIGUOUS = /\d[ ,]+\d|^[-+]?[1-9]\d{0,2}(?:\.\d{3})+$/;
const SCIENTIFIC = /([\d.]+)e([-+]?\d+)/gi;

function evaluated(formula) {
  try {
    return new Evaluator().value(parse(formula, { letters: [], functions: [] }));
  } catch (error) {
    throw new Error(error instanceof TooLarge ? TOO_LARGE : UNREADABLE);
  }
}

export function wholeNumber(typed) {
  if (typed.length > 4 * MAX_DIGITS) throw new Error(TOO_LARGE);
  const text = plainKeys(typed).replace(THOUSANDS, (number) => number.replace(/\D/g, ""));
  if (AMBIGUOUS.test(text))
    throw new Error("could mean more than one thing: write it with digits only");
  const { top, bottom } = evaluated(text.replace(SCIENTIFIC, "($1*10^$2)"));
  if (bottom !== 1n) throw new Error("is not a whole number");
  if (top > LIMIT || top < -LIMIT) throw new Error(TOO_LARGE);
  return top;
}
