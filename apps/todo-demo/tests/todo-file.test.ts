import { readFileSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { readTodoFile, writeTodoFile } from '../src/store/todo-file.js'

const exported = readFileSync(new URL('fixtures/export-v1.json', import.meta.url), 'utf8')
const todos = [
  { id: 'store', title: 'Make one store', done: true },
  { id: 'k3v9x0qa', title: 'Café für Zoë, 羊歯 🌿', done: false, deadline: '2020-01-31T09:00:00.000Z' },
  { id: '7hd2m1zp', title: 'Say "hi" to </script>', done: false },
]

const read = (contents: string | Buffer) => readTodoFile(Buffer.from(contents))
const fileOf = (todos: unknown) => JSON.stringify({ format: 'frond-todos', version: 1, todos })
const utf16 = (text: string) => Buffer.from(text, 'utf16le')

describe('an export file', () => {
  it.each([
    ['UTF-8', exported],
    ['UTF-8 with a byte-order mark', `\ufeff${exported}`],
    ['Windows line ends', exported.replaceAll('\n', '\r\n')],
    ['another time zone', exported.replace('T09:00:00.000Z', ' 14:30:00+0530')],
    ['UTF-16 LE', utf16(`\ufeff${exported}`)],
    ['UTF-16 BE', utf16(`\ufeff${exported}`).swap16()],
  ])('of version 1 opens in %s', (_, contents) => {
    expect(read(contents)).toStrictEqual(todos)
  })

  it('reads back as it was written, without attachments', () => {
    const file: any = new File([], 'a.txt')
    expect(read(writeTodoFile(todos.map((todo) => ({ ...todo, file }))))).toStrictEqual(todos)
  })

  it('keeps a replacement character that a title really has', () => {
    expect(read(fileOf([{ title: 'a\ufffd', done: true }]))[0].title).toBe('a\ufffd')
  })

  it.each(['9999-12-31T23:59:59-05:00', '0000-01-01T00:00:00+05:00'])(
    'reads back the deadline %s',
    (deadline) => {
      const [todo] = read(writeTodoFile(read(fileOf([{ ...todos[0], deadline }]))))
      expect(Date.parse(todo.deadline!)).toBe(Date.parse(deadline))
    },
  )

  it('may be edited by hand: titles are trimmed and missing ids are made up', () => {
    const [first, second] = read(
      fileOf([
        { title: ' a ', done: false },
        { title: 'b', done: true },
      ]),
    )
    expect([first.title, second.title]).toEqual(['a', 'b'])
    expect(first.id).not.toBe(second.id)
  })

  it.each([
    ['It is empty.', ' \n'],
    ['It is not valid JSON', exported.slice(0, 80)],
    ['It is not valid JSON', 'title,done\nWater,false'],
    ['It is not UTF-8 or UTF-16 text', Buffer.from(fileOf([{ title: 'Café', done: true }]), 'latin1')],
    ['It is not UTF-8 or UTF-16 text', utf16(`\ufeff${exported}`).subarray(0, -1)],
    ['saved as UTF-8', Buffer.from([0xff, 0xfe, 0, 0, 0x7b, 0, 0, 0])],
    ['as UTF-8', utf16(exported)],
    ['as UTF-8', utf16(exported).swap16()],
    ['Choose a file made by Export', '{ "name": "a package" }'],
    ['Choose a file made by Export', 'null'],
    ['It has version 2, and this page reads up to 1', exported.replace('"version": 1', '"version": 2')],
    ['Its "version" must be a whole number', exported.replace('"version": 1', '"version": "1"')],
    ['Its "todos" is missing', fileOf(undefined)],
    ['Its "todos" must be a list', fileOf({})],
    ['Its "todos" has two todos with the id "store"', fileOf([...todos, todos[0]])],
    ['Todo 2 must be an object', fileOf([todos[0], 'Water'])],
    ['In todo 1, "done" is missing', fileOf([{ title: 'a', completed: true }])],
    ['In todo 1, "title" is blank', fileOf([{ title: ' ', done: true }])],
    ['In todo 1, "deadline" must be a time with its zone', fileOf([{ ...todos[0], deadline: '01/02/2030' }])],
    [
      'In todo 1, "deadline" must be a time with its zone',
      fileOf([{ ...todos[0], deadline: '2030-01-02T09:00' }]),
    ],
    ['In todo 1, "deadline" is not a real date', fileOf([{ ...todos[0], deadline: '2030-02-31T09:00:00Z' }])],
  ])('is refused: %s', (message, contents) => {
    expect(() => read(contents)).toThrow(message)
  })
})
