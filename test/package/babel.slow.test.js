// Babel's preset-env turns `a ** b` into `Math.pow(a, b)`, which throws on bigints. Only types can tell where that is.
import { join, relative } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { root } from '../support/cli.js';

const OPERATORS = [ts.SyntaxKind.AsteriskAsteriskToken, ts.SyntaxKind.AsteriskAsteriskEqualsToken];

/** Each power in the source, with its place and whether it is surely of numbers. */
function powers() {
  const { config } = ts.readConfigFile(join(root, 'tsconfig.json'), ts.sys.readFile);
  const { fileNames, options } = ts.parseJsonConfigFileContent(config, ts.sys, root);
  const program = ts.createProgram(fileNames, options);
  const checker = program.getTypeChecker();
  const found = [];
  const visit = (node) => {
    if (ts.isBinaryExpression(node) && OPERATORS.includes(node.operatorToken.kind)) {
      const place = `${relative(root, node.getSourceFile().fileName)}: ${node.getText()}`;
      found.push({ place, isNumber: checker.getTypeAtLocation(node) === checker.getNumberType() });
    }
    ts.forEachChild(node, visit);
  };
  for (const name of fileNames) visit(program.getSourceFile(name));
  return found;
}

test('no bigint is raised to a power with **, where a shift or bigPower would do', () => {
  const found = powers();
  expect(found).not.toEqual([]);
  expect(found.filter(({ isNumber }) => !isNumber).map(({ place }) => place)).toEqual([]);
});
