const numbers = new Intl.NumberFormat('en')

/** `count(1, 'item')` is "1 item", and `count(1000, 'item')` is "1,000 items". */
export const count = (amount: number, noun: string): string =>
  `${numbers.format(amount)} ${noun}${amount === 1 ? '' : 's'}`

export function duration(seconds: number): string {
  const minutes = Math.floor(seconds / 60)
  const hours = Math.floor(minutes / 60)
  const days = Math.floor(hours / 24)
  const clock = `${minutes % 60}m ${seconds % 60}s`
  if (days > 0) return `${days}d ${hours % 24}h ${clock}`
  if (hours > 0) return `${hours}h ${clock}`
  return minutes > 0 ? clock : `${seconds}s`
}

export function fileSize(bytes: number): string {
  if (bytes < 1000) return count(bytes, 'byte')
  if (bytes < 999_950) return `${(bytes / 1e3).toFixed(1)} kB`
  if (bytes < 999_950_000) return `${(bytes / 1e6).toFixed(1)} MB`
  return `${(bytes / 1e9).toFixed(1)} GB`
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error))
