"""Write a typeset formula as one line of text, such as B₈ = −1/30, from its MathML."""

import re
from xml.etree.ElementTree import Element, fromstring

LOWERED = dict(zip("0123456789+−=ijkmn,", "₀₁₂₃₄₅₆₇₈₉₊₋₌ᵢⱼₖₘₙ,", strict=True))
RAISED = dict(zip("0123456789+−ijkmn⋆", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ⁱʲᵏᵐⁿ⋆", strict=True))
SCRIPTS = {
    **dict.fromkeys(["msub", "munder"], (LOWERED,)),
    **dict.fromkeys(["msup", "mover"], (RAISED,)),
    **dict.fromkeys(["msubsup", "munderover"], (LOWERED, RAISED)),
}
BETWEEN = {"mtable": "; ", "mtr": " "}
UNSEEN = ("annotation", "mphantom")
SIGN_BETWEEN_TERMS = re.compile(r"(?<=[^\s(\[,=+−])\s*([+−⋅×])\s*")
SPACE = re.compile("\N{FUNCTION APPLICATION}|(?<=,)(?![₀-ₜᵢⱼ])")
RELATION = re.compile(r"\s*([=<>≤≥≠≈≡⟼])\s*")


def _grouped(text: str) -> str:
    return f"({text})" if re.search(r".[+−/]", text) else text


def _script(text: str, small: dict[str, str]) -> str:
    if all(letter in small for letter in text):
        return "".join(map(small.__getitem__, text))
    return text if text.startswith(("(", "\N{PRIME}")) else f"({text})"


def _text(element: Element) -> str:
    tag = element.tag.partition("}")[2]
    parts = [*map(_text, element)]
    if tag in UNSEEN:
        return ""
    if tag == "mfrac" and element.get("linethickness") == "0px":
        return " choose ".join(parts)
    if tag == "mfrac":
        return "/".join(map(_grouped, parts))
    if tag in SCRIPTS:
        base, *scripts = parts
        return base + "".join(map(_script, scripts, SCRIPTS[tag]))
    own = " " if tag == "mspace" else element.text or ""
    return own + BETWEEN.get(tag, "").join(parts)


def plain_text(html: str) -> str:
    mathml = html[html.index("<math") : html.index("</math>")]
    text = _text(fromstring(f"{mathml}</math>"))
    text = RELATION.sub(r" \1 ", SIGN_BETWEEN_TERMS.sub(r" \1 ", text))
    text = SPACE.sub(" ", text)
    return " ".join(text.split())
