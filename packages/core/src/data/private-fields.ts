const COMMENT = /\/\/.*|\/\*[^]*?\*\//
const STRING = /'(?:\\[^]|[^'\\])*'|"(?:\\[^]|[^"\\])*"/
/** With the templates and braces one level inside it. */
const TEMPLATE = /`(?:\\[^]|\$\{(?:[^{}`]|`[^`]*`|\{[^{}]*\})*\}|[^`\\])*`/
/** A slash starts a pattern where an operand is due. Anywhere else it divides. */
const PATTERN = /\/(?<=(?:[(,=:[!&|?{;>]|\breturn)\s*\/)(?:\\.|\[(?:\\.|[^\]\\])*\]|[^/\\[\n])+\//
/** A private name that is neither read from an object nor static. */
const DECLARATION = /#(?<!(?:\.\s*|\bstatic\b[\w \t*]*)#)/

/**
 * Whether a class gives its instances #private members, which throw when reached through a proxy. No
 * reflection shows them, so this reads the class's source, less its comments and text.
 */
export function hasPrivateMembers(Class: unknown): boolean {
  if (typeof Class !== 'function') return false
  const notCode = new RegExp([COMMENT, STRING, TEMPLATE, PATTERN].map(({ source }) => source).join('|'), 'g')
  return DECLARATION.test(Function.prototype.toString.call(Class).replace(notCode, ' '))
}
