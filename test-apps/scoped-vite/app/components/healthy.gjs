import { LinkTo } from '@ember/routing';
import { scopedClass } from 'ember-scoped-css';
import Badge from './badge.gjs';
import Panel from './panel.gjs';

<template>
  <p id="literal" class="painted">Beans</p>
  <p id="conditional" class={{if @isRipe "painted"}}>Peas</p>
  <a id="anchor" href="#top">Top</a>
  <Panel id="splatted" class="painted" />
  <Panel id="healthy" @title="Kale" @subTitle="Hardy" @titleClass={{scopedClass "painted"}} />
  <LinkTo id="link" class="painted" @route="archive">Archive</LinkTo>
  <div id="reaching" class="reaching"><Badge @label="New" /></div>
</template>
