<template>
  <p id="inside" class="hint">Sow thinly</p>

  <style scoped>
    .hint {
      color: rgb(0, 128, 0);
    }
  </style>
</template>
