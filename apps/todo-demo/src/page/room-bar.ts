// The bar above the toolbar: the room's link, who is there, and the connection.
import { effect } from '@frond/core'
import { joinRoom, type Room } from '../room/room.js'
import { notify } from '../store/state.js'
import { ask } from './ask.js'
import { element, onClick } from './dom.js'

const statuses: Record<Room['status'], string> = {
  offline: 'Offline',
  connecting: 'Connecting…',
  unreachable: 'Not connected',
  missing: 'No such room',
  connected: 'Connected',
}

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

function connectSwitch({ connection }: Room): void {
  const input = element<HTMLInputElement>('#room-offline')
  input.addEventListener('change', () => (connection.offline = input.checked))
  effect(() => void (input.checked = connection.offline))
}

function warnOfUnsentChanges(room: Room): void {
  const leave = element<HTMLAnchorElement>('#room-leave')
  leave.addEventListener('click', async (event) => {
    if (!room.connection.hasUnsent || room.storageFault) return
    event.preventDefault()
    const detail = 'They are kept in this browser, and are sent when you next open the room’s link online.'
    if (await ask('Leave with changes that nobody else has yet?', detail, 'Leave'))
      location.assign(leave.href)
  })
  // With no copy in the browser, any way of leaving would lose them.
  addEventListener('beforeunload', (event) => {
    if (room.connection.hasUnsent && room.storageFault) event.preventDefault()
  })
}

function showRoom(room: Room): void {
  effect(() => {
    document.body.dataset.room = room.status
    element('#room-status').textContent = statuses[room.status]
  })
  effect(() => {
    element('#room-unsent').hidden = !room.connection.hasUnsent || room.status === 'connected'
    element('#room-unsent').textContent = room.storageFault
      ? 'Unsent changes'
      : 'Unsent changes are kept here'
  })
  effect(() => {
    const items = room.connection.people.map(({ name, isYou }) =>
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

export function enterRoom(name: string, options: { isNew: boolean }): void {
  const room = joinRoom(name, options)
  showRoom(room)
  connectSwitch(room)
  warnOfUnsentChanges(room)
  element('#room').hidden = false
  element('#share').hidden = true
  element<HTMLInputElement>('#room-link').value = new URL(`?room=${name}`, location.href).href
  onClick('#room-copy', copyLink)

  // The links to one framework, or to all four, stay in the room.
  for (const link of document.querySelectorAll<HTMLAnchorElement>('.pane h2 a, .when-single a'))
    link.search += `${link.search && '&'}room=${name}`
}
