<script setup lang="ts">
import { useStore } from '@frond/vue'
import { submitNewTodo } from '../../page/index.js'
import { clearCompleted, count, filters, state, toggleAll } from '../../store/index.js'
import List from './List.vue'
import Suggestions from './Suggestions.vue'

useStore(state)
</script>

<template>
  <form class="composer" @submit="submitNewTodo">
    <input
      class="toggle-all"
      type="checkbox"
      aria-label="Mark all as complete"
      :hidden="state.todos.length === 0"
      :checked="state.remaining === 0"
      @change="toggleAll()"
    />
    <input
      class="new-todo"
      name="title"
      aria-label="New todo"
      placeholder="What needs doing?"
      autocomplete="off"
    />
  </form>
  <List />
  <div class="footer" :hidden="state.todos.length === 0">
    <span class="todo-count">{{ count(state.remaining, 'item') }} left</span>
    <button class="clear-completed" :hidden="state.completed === 0" @click="clearCompleted()">
      Clear completed
    </button>
    <div class="filters">
      <a
        v-for="{ name, label, href } in filters"
        :key="name"
        :href
        :class="{ selected: name === state.filter }"
        :aria-current="name === state.filter"
      >
        {{ label }}
      </a>
    </div>
  </div>
  <Suggestions :key="state.suggestions.attempt" />
</template>
