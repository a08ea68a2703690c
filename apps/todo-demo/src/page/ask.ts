import { element } from './dom.js'

/** Resolves to whether the visitor chose the button named `verb`. */
export function ask(question: string, detail: string, verb: string): Promise<boolean> {
  const dialog = element<HTMLDialogElement>('#question')
  element('#question-name').textContent = question
  element('#question-detail').textContent = detail
  element('#question-yes').textContent = verb
  dialog.returnValue = ''
  dialog.showModal()
  return new Promise((resolve) => (dialog.onclose = () => resolve(dialog.returnValue === 'yes')))
}
