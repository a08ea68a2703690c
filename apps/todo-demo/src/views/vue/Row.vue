<script setup lang="ts">
import { useStore } from '@frond/vue'
import { computed, onMounted, onUpdated, useTemplateRef } from 'vue'
import { chooseAttachment, chooseDeadline, handleEditorKey, reportUpdate } from '../../page/index.js'
import {
  countdown,
  createEditor,
  destroy,
  detach,
  fileSize,
  overdue,
  toggle,
  type Todo,
} from '../../store/index.js'

const { todo } = defineProps<{ todo: Todo }>()
const timeLeft = computed(() => countdown(todo))
const editor = useStore(createEditor())
const vFocus = { mounted: (input: HTMLElement) => input.focus() }

const row = useTemplateRef('row')
onMounted(() => reportUpdate('vue', row.value))
onUpdated(() => reportUpdate('vue', row.value))
</script>

<template>
  <li ref="row" :class="{ completed: todo.done, editing: editor.isOpen }">
    <input
      class="toggle"
      type="checkbox"
      :aria-label="todo.title"
      :checked="todo.done"
      @change="toggle(todo)"
    />
    <label @dblclick="editor.open(todo)">{{ todo.title }}</label>
    <span class="actions">
      <button class="rename" aria-label="Edit" @click="editor.open(todo)" />
      <button class="schedule" aria-label="Set deadline" @click="chooseDeadline(todo)" />
      <button class="attach" aria-label="Attach file" @click="chooseAttachment(todo)" />
      <button class="destroy" aria-label="Delete" @click="destroy(todo)" />
    </span>
    <span v-if="timeLeft" class="countdown" :class="{ overdue: timeLeft === overdue }">{{ timeLeft }}</span>
    <span v-if="todo.file" class="attachment">
      <b>{{ todo.file.name }}</b> {{ fileSize(todo.file.size) }}
      <button class="detach" aria-label="Remove file" @click="detach(todo)" />
    </span>
    <input
      v-if="editor.isOpen"
      v-model="editor.draft"
      v-focus
      class="edit"
      aria-label="Title"
      @keydown="handleEditorKey($event, editor)"
      @blur="editor.save"
    />
  </li>
</template>
