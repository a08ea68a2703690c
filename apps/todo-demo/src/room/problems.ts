// What the page says when something is wrong with a room.

export interface Problem {
  heading: string
  remedy: string
}

export const missing: Problem = {
  heading: 'No such room.',
  remedy:
    'Check the link, or ask for it again. A room that was shared offline opens here once its owner connects.',
}

export const noAnswer: Problem = {
  heading: 'The server is not answering.',
  remedy: 'Your changes are kept here, and the page keeps trying.',
}

export const foreignPage: Problem = {
  heading: `The server refuses pages from ${location.origin}.`,
  remedy: 'Your changes are kept here. Whoever runs the server can add that address to ORIGINS.',
}

export const tooLarge: Problem = {
  heading: 'Your last changes do not fit in the room, so you are offline.',
  remedy: 'They are still here. Undo them or delete some todos, then switch off “Work offline”.',
}

export const notSaved: Problem = {
  heading: 'The server cannot save this room.',
  remedy: 'Others still see your changes, and the server keeps trying. Export keeps a copy.',
}

export const noStorage: Problem = {
  heading: 'This browser cannot keep a copy of the room.',
  remedy: 'Changes that you make offline will be lost if you close or reload the page.',
}

export const unreadable = ({ kind, message }: { kind: string; message: string }): Problem => ({
  heading:
    kind === 'newer'
      ? 'A newer release has opened this room, so your changes are not shared. Export keeps a copy.'
      : 'Part of this room could not be read.',
  remedy: message,
})
