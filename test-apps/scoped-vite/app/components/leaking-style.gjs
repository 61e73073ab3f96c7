<template>
  <small>Keep dry</small>

  <style>
    small {
      color: rgb(0, 128, 0);
    }
  </style>
</template>
