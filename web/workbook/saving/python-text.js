// Tells a change of Python code from a change of its layout, such as a formatter makes.
const TOKEN = /#.*|"(?:\\.|[^"\n])*"|'(?:\\.|[^'\n])*'|\n *(?=\S)|\S/g;

function withoutLayout(code) {
  let depth = 0;
  const tokens = (code.trim().match(TOKEN) ?? []).filter((token) => {
    depth += Number("([{".includes(token)) - Number(")]}".includes(token));
    return !(depth && token.startsWith("\n")); // outside brackets, lines and indents count
  });
  const joined = tokens.map((token) => token.replace(/(?<=\S)\s+$/, "")).join("");
  return joined.replace(/,(?=[)\]}])|(?<=:)\n +(?=\.\.\.)/g, "").replaceAll("'", '"');
}

export const isSameCode = (a, b) => withoutLayout(a) === withoutLayout(b);
