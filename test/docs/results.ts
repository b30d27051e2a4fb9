// Rewrites an example so that it checks the results that it shows.

import ts from "typescript";

/**
 * Throws unless a result is as shown, where … stands for more digits after a digit, and else for anything.
 * It is copied into the examples as text, so it uses nothing from outside itself.
 */
export function checkResult(actual, shown) {
  const tidy = (text) => text.replace(/"(\w+)":/g, "$1:").replace(/\s*([[\]{},:])\s*/g, "$1");
  const pattern = tidy(shown)
    .replace(/[\\^$.*+?()[\]{}|]/g, "\\$&")
    .replace(/(?<=\d)…/g, "\\d*")
    .replaceAll("…", ".*");
  if (!new RegExp(`^${pattern}$`, "s").test(tidy(actual))) throw new Error(`shows ${shown}\nbut gives ${actual}`);
}

function refuseLeftOver(code, marks, checked) {
  if ((code.match(marks) ?? []).length !== checked) throw new Error("a result after → follows nothing that gives one");
}

function namesDeclared(node) {
  if (ts.isIdentifier(node)) return [node.text];
  if (ts.isImportDeclaration(node)) return node.importClause ? namesDeclared(node.importClause) : [];
  if (ts.isImportClause(node)) return [node.name, node.namedBindings].filter(Boolean).flatMap(namesDeclared);
  if (ts.isVariableStatement(node)) return node.declarationList.declarations.flatMap(namesDeclared);
  return node.name ? namesDeclared(node.name) : (node.elements ?? []).flatMap(namesDeclared);
}

/** A module that checks each `// →`, and leaves the names that it declares as globals for the next example. */
export function checkingModule(code) {
  const { statements } = ts.createSourceFile("example.js", code, ts.ScriptTarget.Latest, true);
  let checked = 0;
  const lines = statements.map((statement) => {
    const shown = /^\s*\/\/ → (.+)/.exec(code.slice(statement.end))?.[1];
    if (!shown || !ts.isExpressionStatement(statement)) return statement.getText();
    checked++;
    return `(${checkResult})(String(JSON.stringify(${statement.expression.getText()})), ${JSON.stringify(shown)});`;
  });
  refuseLeftOver(code, /\/\/ *→/g, checked);
  return [...lines, `Object.assign(globalThis, { ${statements.flatMap(namesDeclared)} });`].join("\n");
}

/** A script that prints a NUL before and after each command whose output is shown, and those outputs. */
export function markingScript(code) {
  const shown = [];
  const script = code.replace(/^((?:.*[\\|]\n)*[^#\n].*\n)((?:# → .*\n)+)/gm, (_, command, output) => {
    shown.push(output.replace(/^# → /gm, "").trimEnd());
    return `printf '\\0'\n${command}printf '\\0'\n`;
  });
  refuseLeftOver(script, /# *→/g, 0);
  return { script, shown };
}
