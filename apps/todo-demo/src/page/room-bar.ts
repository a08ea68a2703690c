// The bar above the toolbar: the room's link, who is there, and the connection.
import { effect } from '@frond/core'
import { joinRoom, type Room } from '../room/room.js'
import { notify } from '../store/state.js'
import { element, onClick } from './dom.js'

const statuses = { offline: 'Offline', connecting: 'Connecting…', connected: 'Connected' }

export async function copyLink(): Promise<void> {
  const field = element<HTMLInputElement>('#room-link')
  field.focus()
  field.select()
  try {
    await navigator.clipboard.writeText(field.value)
    notify('info', 'The link is copied. Anyone who has it can edit this list.')
  } catch {
    notify('info', 'Copy the selected link. Anyone who has it can edit this list.')
  }
}

/** The switch is kept with the tab's history entry, so that a reload does not connect against the visitor's will. */
function connectSwitch(room: Room): void {
  const input = element<HTMLInputElement>('#room-offline')
  input.addEventListener('change', () => (room.offline = input.checked))
  const remember = (): void => history.replaceState({ offline: room.offline }, '')
  addEventListener('hashchange', remember)
  effect(() => {
    input.checked = room.offline
    remember()
  })
}

function showRoom(room: Room): void {
  effect(() => {
    const status = room.offline ? 'offline' : room.connected ? 'connected' : 'connecting'
    element('#room').dataset.status = status
    element('#room-status').textContent = statuses[status]
  })
  effect(() => {
    const items = room.people.map(({ name, isYou }) =>
      Object.assign(document.createElement('li'), { textContent: isYou ? `${name} (you)` : name }),
    )
    element('#room-people').replaceChildren(...items)
  })
  effect(() => {
    element('#room-error').hidden = !room.problem
    element('#room-error-heading').textContent = room.problem?.heading ?? ''
    element('#room-error-remedy').textContent = room.problem?.remedy ?? ''
  })
}

export function enterRoom(name: string): void {
  const room = joinRoom(name, history.state?.offline === true)
  showRoom(room)
  connectSwitch(room)
  element('#room').hidden = false
  element('#share').hidden = true
  element<HTMLInputElement>('#room-link').value = new URL(`?room=${name}`, location.href).href
  onClick('#room-copy', copyLink)

  // The links to one framework, or to all four, stay in the room.
  for (const link of document.querySelectorAll<HTMLAnchorElement>('.pane h2 a, .when-single a'))
    link.search += `${link.search && '&'}room=${name}`
}
