// Works out a formula exactly, and gives up before the page would freeze.
import { fraction, parse, times } from "../fraction.js";

const MAX_DIGITS = 10_000;
const MAX_BITS = MAX_DIGITS * Math.log2(10);
// Reducing a fraction takes time as the square of its length. One verdict may spend this much.
const MAX_WORK = 4 * MAX_BITS ** 2;

export class NoValue extends Error {}

export class TooLarge extends Error {
  message = `This is too large to work out: the limit is ${MAX_DIGITS.toLocaleString("en")} digits.`;
}

const bits = (whole) => (whole < 0n ? -whole : whole).toString(2).length;
const size = ({ top, bottom }) => Math.max(bits(top), bits(bottom));

function requireRoom(expectedBits) {
  if (expectedBits > MAX_BITS) throw new TooLarge();
}

function natural({ top, bottom }, what) {
  if (bottom !== 1n || top < 0n) throw new NoValue(`${what} needs a whole number from 0 up`);
  return top;
}

export function decimal(text) {
  const [before, after = ""] = text.split(".");
  return fraction(before + after, 10n ** BigInt(after.length));
}

export const negate = ({ top, bottom }) => ({ top: -top, bottom });
export const add = (a, b) => fraction(a.top * b.bottom + b.top * a.bottom, a.bottom * b.bottom);

function reciprocal({ top, bottom }) {
  if (!top) throw new NoValue("it divides by zero");
  return top < 0n ? { top: -bottom, bottom: -top } : { top: bottom, bottom: top };
}

const divide = (a, b) => times(a, reciprocal(b));

function floor(a, b) {
  const { top, bottom } = divide(a, b);
  const roundedUp = top % bottom < 0n; // BigInt divides towards zero
  return fraction(top / bottom - (roundedUp ? 1n : 0n));
}

function root(whole, degree) {
  if (degree === 1n || whole === 0n || whole === 1n) return whole;
  const inexact = new NoValue("it takes a root that is not a fraction");
  if (whole < 0n || degree > bits(whole)) throw inexact;
  requireRoom(10 * bits(whole)); // a root costs far more than a product
  let found = 0n;
  for (let bit = 1n << (BigInt(bits(whole)) / degree); bit; bit >>= 1n)
    if ((found + bit) ** degree <= whole) found += bit;
  if (found ** degree !== whole) throw inexact;
  return found;
}

function power(base, exponent) {
  if (exponent.top < 0n) return power(reciprocal(base), negate(exponent));
  const top = root(base.top, exponent.bottom);
  const bottom = root(base.bottom, exponent.bottom);
  const growth = size({ top, bottom }) - 1;
  // For 0, 1 and -1, only the exponent's parity matters.
  const count = growth || !exponent.top ? exponent.top : 2n + (exponent.top % 2n);
  requireRoom(growth * Number(count));
  return { top: top ** count, bottom: bottom ** count };
}

// Returns the product of count numbers that fall from first by step, as a BigInt.
function falling(first, step, count) {
  requireRoom(Number(count) * Math.max(bits(first) - 3, 1));
  let product = 1n;
  for (let place = 0n; place < count; place++) product *= first - place * step;
  return product;
}

function factorial(a) {
  const whole = natural(a, "a factorial");
  return fraction(falling(whole, 1n, whole));
}

function binomial({ top, bottom }, lower) {
  if (lower.bottom !== 1n) throw new NoValue("a binomial needs a whole number below");
  let count = lower.top;
  if (bottom === 1n && top >= 0n && top - count < count) count = top - count;
  if (count < 0n) return fraction(0);
  requireRoom(Number(count) * (bits(bottom) - 1));
  return fraction(falling(top, bottom, count), falling(count, 1n, count) * bottom ** count);
}

const OPERATIONS = {
  add,
  subtract: (a, b) => add(a, negate(b)),
  negate,
  multiply: times,
  divide,
  floor,
  power,
  factorial,
  binomial,
};

// One of these serves one verdict, so that its allowance of work covers all the points.
export class Evaluator {
  #work = 0;
  #bernoulliNumbers;

  constructor(bernoulliNumbers) {
    this.#bernoulliNumbers = bernoulliNumbers;
  }

  #bernoulli(index) {
    const text = this.#bernoulliNumbers[natural(index, "a Bernoulli number")];
    if (text) return parse(text);
    const last = this.#bernoulliNumbers.length - 1;
    throw Object.assign(new TooLarge(), {
      message: `This page knows B(a) only up to a = ${last}.`,
    });
  }

  // The point gives each letter a whole number.
  value(tree, point) {
    if (tree.op === "number") return decimal(tree.text);
    if (tree.op === "letter") return fraction(point[tree.name]);
    const args = tree.args.map((arg) => this.value(arg, point));
    const result =
      tree.op === "bernoulli" ? this.#bernoulli(...args) : OPERATIONS[tree.op](...args);
    const longest = Math.max(...[result, ...args].map(size));
    requireRoom(longest);
    this.#work += longest ** 2;
    if (this.#work > MAX_WORK) throw new TooLarge();
    return result;
  }
}
