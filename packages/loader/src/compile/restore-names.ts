import type { AnyNode } from "acorn";
import { CONTEXT } from "./compiled.ts";
import { type Edit, insertion } from "./edits.ts";
import type { Origins } from "./origins.ts";
import { type Analysis, isShorthand, type Path, type Scope, type Use, type Variable } from "./scopes.ts";

/**
 * esbuild renames a variable that shadows another, and gives some classes names of its own. That would show in
 * `.name`, in error messages and in a debugger, and its own remedy puts helper calls into function bodies.
 * These edits put the source's names back.
 */
export function restoreNames(analysis: Analysis, origins: Origins, source: string): Edit[] {
  const isInvented = (name: string) => !new RegExp(`(?<![\\w$])${name.replaceAll("$", "\\$")}(?![\\w$])`).test(source);
  const wanted = new Map<Variable, string>();
  for (const { node, parent, role, variable } of analysis.uses) {
    if (role !== "declaration" || !variable || variable.scope === analysis.top) continue;
    const name = origins.renamed.get(node.start) ?? node.name;
    const isClassAlias = parent?.node.type === "ClassExpression" && /^_./.test(name) && isInvented(name);
    if (isClassAlias) wanted.set(variable, name.slice(1));
    else if (name !== node.name && node.name.startsWith(name)) wanted.set(variable, name);
  }

  const edits: Edit[] = [];
  const usesByName = groupByName(analysis.uses, new Set(wanted.values()));
  for (const [variable, name] of [...wanted].sort(([a], [b]) => depth(a.scope) - depth(b.scope))) {
    const namesakes = usesByName.get(name) as Use[];
    if (!canRename(variable, name, namesakes)) continue;
    for (const use of variable.uses) {
      const { start, end } = use.node;
      edits.push({ start, end, text: isShorthand(use) ? `${variable.name}: ${name}` : name });
      namesakes.push(use);
    }
    variable.scope.variables.delete(variable.name);
    variable.scope.variables.set(name, variable);
    variable.name = name;
  }

  for (const path of analysis.classExpressions) {
    const name = nameLostToTemporary(path, isInvented);
    if (name) edits.push(...naming(path.node, origins.renamed.get(name.start) ?? name.name));
  }
  for (const { name, uses } of analysis.top.variables.values()) {
    if (name.endsWith("_default") && isInvented(name)) edits.push(...uses.flatMap(namingDefault));
  }
  return edits;
}

/** For a use of the variable that esbuild makes up for a default export. */
function namingDefault({ node, parent, role }: Use): Edit[] {
  const holder = parent?.node;
  if (role === "declaration" && holder?.type === "VariableDeclarator" && holder.init) {
    return naming(holder.init, "default");
  }
  if (role === "declaration" && holder?.type === "ClassDeclaration") {
    return [insertion(holder.end, ` ${CONTEXT}.nameDefault(${node.name});`)];
  }
  // The helper that applies a class's standard decorators is told its name.
  const given = holder?.type === "CallExpression" && holder.arguments[4] === node ? holder.arguments[2] : undefined;
  return given?.type === "Literal" && given.value === "" ? [insertion(given.start + 1, "default")] : [];
}

/** Edits that give a function or class a name if it has none, by making it the value of a property. */
export function naming(node: AnyNode, name: string): Edit[] {
  const isDefinition = /^(?:ArrowFunction|Function|Class)(?:Expression|Declaration)$/.test(node.type);
  if (!isDefinition || ("id" in node && node.id)) return [];
  return [insertion(node.start, `{${name}: `), insertion(node.end, `}.${name}`)];
}

/** The `X` of `const X = (_a = class {}, ..., _a)`, which is how an unnamed class with decorators is lowered. */
function nameLostToTemporary({ parent }: Path, isInvented: (name: string) => boolean) {
  const assignment = parent?.node;
  if (assignment?.type !== "AssignmentExpression" || assignment.left.type !== "Identifier") return undefined;
  const holder = parent?.parent?.node.type === "SequenceExpression" ? parent.parent.parent?.node : undefined;
  if (holder?.type !== "VariableDeclarator" || holder.id.type !== "Identifier") return undefined;
  return isInvented(assignment.left.name) ? holder.id : undefined;
}

function canRename(variable: Variable, name: string, namesakes: readonly Use[]): boolean {
  const home = variable.scope;
  const wouldBeHidden = variable.uses.some((use) => isWithin(use.scope.lookUp(name)?.scope, home));
  const wouldHide = (use: Use) =>
    (use.variable?.name ?? use.node.name) === name && isWithin(use.scope, home) && !isWithin(use.variable?.scope, home);
  return !wouldBeHidden && !namesakes.some(wouldHide);
}

function groupByName(uses: readonly Use[], names: ReadonlySet<string>): Map<string, Use[]> {
  const groups = new Map([...names].map((name): [string, Use[]] => [name, []]));
  if (names.size > 0) for (const use of uses) groups.get(use.node.name)?.push(use);
  return groups;
}

function isWithin(scope: Scope | undefined, outer: Scope): boolean {
  return scope !== undefined && (scope === outer || isWithin(scope.parent, outer));
}

function depth(scope: Scope): number {
  return scope.parent ? depth(scope.parent) + 1 : 0;
}
