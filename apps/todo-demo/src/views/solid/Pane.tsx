/** @jsxImportSource solid-js */
import { useStore } from '@frond/solid'
import { For, Show, type JSX } from 'solid-js'
import { submitNewTodo } from '../../page/index.js'
import { clearCompleted, count, drawn, filters, state, toggleAll } from '../../store/index.js'
import { Row } from './Row.js'
import { Suggestions } from './Suggestions.js'

export function Pane(): JSX.Element {
  useStore(state)
  return (
    <>
      <form class="composer" onSubmit={submitNewTodo}>
        <input
          class="toggle-all"
          type="checkbox"
          aria-label="Mark all as complete"
          hidden={state.todos.length === 0}
          checked={state.remaining === 0}
          onChange={() => toggleAll()}
        />
        <input
          class="new-todo"
          name="title"
          aria-label="New todo"
          placeholder="What needs doing?"
          autocomplete="off"
        />
      </form>
      <ul class="todo-list">
        <For each={drawn.todos}>{(todo) => <Row todo={todo} />}</For>
      </ul>
      <div class="footer" hidden={state.todos.length === 0}>
        <span class="todo-count">{count(state.remaining, 'item')} left</span>
        <button class="clear-completed" hidden={state.completed === 0} onClick={() => clearCompleted()}>
          Clear completed
        </button>
        <div class="filters">
          <For each={filters}>
            {({ name, label, href }) => (
              <a
                href={href}
                classList={{ selected: name === state.filter }}
                aria-current={name === state.filter}
              >
                {label}
              </a>
            )}
          </For>
        </div>
      </div>
      <Show when={state.suggestions.attempt} keyed>
        <Suggestions />
      </Show>
    </>
  )
}
