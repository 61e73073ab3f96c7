<template>
  <div id="borrower" class="panel">Carrots</div>
</template>
