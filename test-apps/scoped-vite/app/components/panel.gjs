<template>
  <section class="panel" ...attributes>
    <h2 class={{@titleClass}}>{{@title}}</h2>
    {{#if @subTitle}}<p>{{@subTitle}}</p>{{/if}}
  </section>
</template>
