<script setup>
defineProps({ bed: { type: Object, required: true }, name: { type: String, required: true } })

// Hydrates well after its parent, which must not hand it new props before then.
await new Promise((resolve) => setTimeout(resolve, 20))
</script>

<template>
  <figure><img :src="bed.photo" alt="" />{{ name }}</figure>
</template>
