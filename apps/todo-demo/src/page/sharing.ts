// Decides where the todos live: in this browser, or in the room that the address names.
import { isRoomName } from '../room/protocol.js'
import { history as steps } from '../store/history.js'
import { messageOf } from '../store/labels.js'
import { openOutbox } from '../store/optimistic.js'
import { notify, state } from '../store/state.js'
import { keepTodos } from '../store/storage.js'
import { element, onClick, setAvailable } from './dom.js'
import { showStorageErrors } from './notices.js'

const roomInAddress = (): string | null => new URLSearchParams(location.search).get('room')

/** The room that the page shows. */
let shown = roomInAddress()

export const isInRoom = (): boolean => shown !== null && isRoomName(shown)

/** Yjs is in this chunk, so a page without a room never loads it. */
const loadRoomBar = (): Promise<typeof import('./room-bar.js')> => import('./room-bar.js')

function newRoomName(): string {
  const bytes = crypto.getRandomValues(new Uint8Array(16))
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('')
}

function openOwnList(): void {
  const storage = keepTodos()
  const closeOutbox = openOutbox()
  steps.clear()
  showStorageErrors(storage)

  onClick('#share', async () => {
    setAvailable('#share', false)
    try {
      const { enterRoom, copyLink } = await loadRoomBar()
      // The room starts as a copy. The visitor's own list stays as it is now.
      await storage.flush()
      storage.dispose()
      closeOutbox()
      const name = (shown = newRoomName())
      const address = new URL(location.href)
      address.searchParams.set('room', name)
      history.pushState(null, '', address)
      enterRoom(name, { isNew: true })
      await copyLink()
    } catch (error) {
      notify('error', `The list was not shared. Reload the page to try again. (${messageOf(error)})`)
    }
  })
}

async function openRoom(name: string): Promise<void> {
  steps.ignore(() => state.todos.splice(0))
  element('#share').hidden = true
  // If the room fails to load, nothing would keep an edit.
  const main = element('main')
  main.inert = true
  try {
    ;(await loadRoomBar()).enterRoom(name, { isNew: false })
    main.inert = false
  } catch (error) {
    notify('error', `The room did not load. Reload the page to try again. (${messageOf(error)})`)
  }
}

export function openList(): void {
  // Back and Forward may lead into a room, or out of it.
  addEventListener('popstate', () => roomInAddress() === shown || location.reload())
  const name = shown
  if (name !== null && isRoomName(name)) return void openRoom(name)
  openOwnList()
  if (name !== null)
    notify('error', 'That link to a room is incomplete, so this is your own list. Ask for it again.')
}
