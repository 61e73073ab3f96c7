import { scopedClass } from 'ember-scoped-css';
import Panel from './panel.gjs';

<template>
  <Panel id="bare" @title="Leeks" @titleClass="heading" />
  <Panel id="mixed" @title="Onions" @titleClass="plain heading" />
  <Panel id="chosen" @title="Garlic" @titleClass={{if @isRipe "heading"}} />
  <Panel id="wrapped" @title="Chives" @titleClass={{scopedClass "heading"}} />
</template>
