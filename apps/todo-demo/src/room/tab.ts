// What a tab keeps over a reload, or a link to one framework. Where storage is denied, it keeps nothing.

export function recall(key: string): string | null {
  try {
    return sessionStorage.getItem(`frond-${key}`)
  } catch {
    return null
  }
}

export function remember(key: string, value: string | boolean): void {
  try {
    sessionStorage.setItem(`frond-${key}`, String(value))
  } catch {
    // The value still holds until the page is left.
  }
}
