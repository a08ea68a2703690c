import { keyOf } from '@frond/core'
import { observer, useSnapshot } from '@frond/react'
import { type ReactNode } from 'react'
import { submitNewTodo } from '../../page/index.js'
import { clearCompleted, count, drawn, filters, state, toggleAll } from '../../store/index.js'
import { Row } from './Row.js'
import { Suggestions } from './Suggestions.js'

// It reads nothing in the todos, so an edit to one renders that row and not the list.
const List = observer(function List() {
  return (
    <ul className="todo-list">
      {drawn.todos.map((todo) => (
        <Row key={keyOf(todo)} todo={todo} />
      ))}
    </ul>
  )
})

export function Pane(): ReactNode {
  const { todos, filter, remaining, completed, suggestions } = useSnapshot(state)
  return (
    <>
      <form className="composer" onSubmit={submitNewTodo}>
        <input
          className="toggle-all"
          type="checkbox"
          aria-label="Mark all as complete"
          hidden={todos.length === 0}
          checked={remaining === 0}
          onChange={() => toggleAll()}
        />
        <input
          className="new-todo"
          name="title"
          aria-label="New todo"
          placeholder="What needs doing?"
          autoComplete="off"
        />
      </form>
      <List />
      <div className="footer" hidden={todos.length === 0}>
        <span className="todo-count">{count(remaining, 'item')} left</span>
        <button className="clear-completed" hidden={completed === 0} onClick={() => clearCompleted()}>
          Clear completed
        </button>
        <div className="filters">
          {filters.map(({ name, label, href }) => (
            <a
              key={name}
              href={href}
              className={name === filter ? 'selected' : undefined}
              aria-current={name === filter}
            >
              {label}
            </a>
          ))}
        </div>
      </div>
      <Suggestions key={suggestions.attempt} />
    </>
  )
}
