const warned = new Set<string>()

export function warnOnce(text: string | undefined): void {
  if (text === undefined || warned.has(text)) return
  warned.add(text)
  console.warn(`Frond: ${text}`)
}
