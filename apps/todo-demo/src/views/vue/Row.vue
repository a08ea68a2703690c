<script setup lang="ts">
import { computed, onMounted, onUpdated, useTemplateRef } from 'vue'
import {
  chooseAttachment,
  chooseDeadline,
  handleEditorBlur,
  handleEditorKey,
  reportUpdate,
} from '../../page/index.js'
import {
  countdown,
  destroy,
  detach,
  draftOf,
  fileSize,
  openEditor,
  overdue,
  toggle,
  type Todo,
} from '../../store/index.js'

const { todo } = defineProps<{ todo: Todo }>()
const timeLeft = computed(() => countdown(todo))
const draft = computed(() => draftOf(todo, 'vue'))
const vFocus = { mounted: (input: HTMLElement) => input.focus() }

const row = useTemplateRef('row')
onMounted(() => reportUpdate('vue', row.value))
onUpdated(() => reportUpdate('vue', row.value))
</script>

<template>
  <li ref="row" :class="{ completed: todo.done, editing: draft }">
    <input
      class="toggle"
      type="checkbox"
      :aria-label="todo.title"
      :checked="todo.done"
      @change="toggle(todo)"
    />
    <label @dblclick="openEditor(todo, 'vue')">{{ todo.title }}</label>
    <span class="actions">
      <button class="rename" aria-label="Edit" @click="openEditor(todo, 'vue')" />
      <button class="schedule" aria-label="Set deadline" @click="chooseDeadline(todo)" />
      <button class="attach" aria-label="Attach file" @click="chooseAttachment(todo)" />
      <button class="destroy" aria-label="Delete" @click="destroy(todo)" />
    </span>
    <button class="grip" aria-label="Move" title="Drag, or press the arrow keys" />
    <span v-if="timeLeft" class="countdown" :class="{ overdue: timeLeft === overdue }">{{ timeLeft }}</span>
    <span v-if="todo.file" class="attachment">
      <b>{{ todo.file.name }}</b> {{ fileSize(todo.file.size) }}
      <button class="detach" aria-label="Remove file" @click="detach(todo)" />
    </span>
    <input
      v-if="draft"
      v-model="draft.title"
      v-focus
      class="edit"
      aria-label="Title"
      @keydown="handleEditorKey($event, todo)"
      @blur="handleEditorBlur($event, todo)"
    />
  </li>
</template>
