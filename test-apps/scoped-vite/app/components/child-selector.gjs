import Badge from './badge.gjs';

<template>
  <div class="shelf"><Badge @label="Rare" /></div>
</template>
