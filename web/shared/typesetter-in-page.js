// Hands the typesetter to web/page/formulas.js, since a page opened from file:// cannot import it.
import { typeset } from "./typesetter.js";

document.currentScript.typeset = typeset;
