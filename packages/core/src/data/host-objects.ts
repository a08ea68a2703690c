// The engine's and the platform's objects have internal slots, which a proxy does not forward. Most have a tag of their
// own. These are the signs of the rest, such as Deno's `navigator` and the segments of `Intl.Segmenter`.

import { hasOwn, type Properties } from './builtins.js'

/** The platform's classes are hidden globals. One that a script declares or assigns is visible. */
const isGlobalClass = ({ constructor: Class }: object): boolean =>
  Reflect.getOwnPropertyDescriptor(globalThis, Class?.name)?.enumerable === false &&
  (globalThis as Properties)[Class.name] === Class

/** A bound function has no name in its text. */
const isNative = ({ value }: PropertyDescriptor): boolean =>
  typeof value === 'function' &&
  /^function \w+\(\) {\s*\[native code]/.test(Function.prototype.toString.call(value))

/** Whether a prototype is that of a host object with no tag. */
export function isHostPrototype(prototype: object): boolean {
  if (hasOwn(prototype, 'constructor')) return isGlobalClass(prototype)
  const members = Object.values(Object.getOwnPropertyDescriptors(prototype))
  return members.length > 0 && members.every(isNative)
}
