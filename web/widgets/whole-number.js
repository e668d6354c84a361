// Reads a whole number as people type it, or throws an error that says what to type instead.
import { plainKeys } from "../shared/keyboard.js";

const MAX_DIGITS = 100;
const LIMIT = 10n ** BigInt(MAX_DIGITS);
const TOO_LARGE = `is too large: the limit is 10^${MAX_DIGITS}`;
const NOT_WHOLE = "is not a whole number";

function magnitude(text) {
  if (/^\d+$/.test(text)) return BigInt(text);
  if (/^[1-9]\d{0,2}([, _])\d{3}(\1\d{3})*$/.test(text)) return BigInt(text.replace(/\D/g, ""));
  const power = text.match(/^(\d+)\^([-+]?\d+)$/);
  if (power) {
    const [base, exponent] = power.slice(1).map(BigInt);
    if (exponent < 0n) throw new Error("has a negative exponent: write it as a whole number");
    if (base < 2n) return exponent ? base : 1n;
    if (base > LIMIT || exponent > 4 * MAX_DIGITS) throw new Error(TOO_LARGE);
    return base ** exponent;
  }
  const scientific = text.match(/^(\d+)(?:\.(\d+))?e([-+]?\d+)$/i);
  if (scientific) {
    const [, before, after = "", exponent] = scientific;
    const [digits, shift] = [BigInt(before + after), Number(exponent) - after.length];
    if (Math.abs(shift) > 4 * MAX_DIGITS) throw new Error(shift > 0 ? TOO_LARGE : NOT_WHOLE);
    const scale = 10n ** BigInt(Math.abs(shift));
    if (shift < 0 && digits % scale) throw new Error(NOT_WHOLE);
    return shift < 0 ? digits / scale : digits * scale;
  }
  if (/^[\d ]*,[\d ,.]*$|^\d+( \d+)+$|^[1-9]\d{0,2}(\.\d{3})+$/.test(text))
    throw new Error("could mean more than one thing: write it with digits only");
  throw new Error("cannot be read as a whole number: write one such as 12, 1,000 or 2^64 - 1");
}

function termValue(text) {
  const unsigned = text.replace(/^[-+]/, "").replace(/\\cdot|\\times|x/g, "*");
  const factors = unsigned.replace(/^(\d+\.\d+)\*10\^/, "$1e").split("*");
  const size = factors.map(magnitude).reduce((a, b) => a * b);
  return text.startsWith("-") ? -size : size;
}

export function wholeNumber(typed) {
  if (typed.length > 4 * MAX_DIGITS) throw new Error(TOO_LARGE);
  // A space matters only between two digits.
  const text = plainKeys(typed)
    .replace(/\s+/g, " ")
    .replace(/(?<!\d) | (?!\d)/g, "")
    .replace(/\^[({]([-+]?\d+)[)}]/g, "^$1");
  const terms = text.split(/(?<=\d)(?=[-+])/);
  const value = terms.map(termValue).reduce((a, b) => a + b);
  if (value > LIMIT || value < -LIMIT) throw new Error(TOO_LARGE);
  return value;
}
