export function element<Type extends HTMLElement = HTMLElement>(selector: string): Type {
  const found = document.querySelector<Type>(selector)
  if (!found) throw new Error(`index.html has no ${selector}.`)
  return found
}

/** Ignores clicks while the button is unavailable. */
export function onClick(selector: string, listener: () => unknown): void {
  const button = element(selector)
  button.addEventListener('click', () => button.ariaDisabled !== 'true' && listener())
}

/** Unlike `disabled`, this leaves the keyboard's focus on a button that has just run out of work. */
export function setAvailable(selector: string, available: boolean): void {
  element(selector).ariaDisabled = String(!available)
}

export function pickFile(receive: (file: File) => unknown): void {
  const input = Object.assign(document.createElement('input'), { type: 'file' })
  input.addEventListener('change', () => input.files?.[0] && receive(input.files[0]))
  input.click()
}

export function download(file: File): void {
  const href = URL.createObjectURL(file)
  Object.assign(document.createElement('a'), { href, download: file.name }).click()
  // Some browsers ask where to save before they read the address.
  setTimeout(() => URL.revokeObjectURL(href), 60_000)
}
