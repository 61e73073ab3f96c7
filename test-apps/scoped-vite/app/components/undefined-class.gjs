import { scopedClass } from 'ember-scoped-css';

<template>
  <p id="misspelt" class={{scopedClass "notcie"}}>Frost tonight</p>
  <p id="spelt" class={{scopedClass "notice"}}>Rain tomorrow</p>
</template>
