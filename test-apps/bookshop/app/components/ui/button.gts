import { on } from '@ember/modifier';
import type { TOC } from '@ember/component/template-only';

interface Signature {
  Args: { onClick: () => void; isPrimary?: boolean };
  Blocks: { default: [] };
  Element: HTMLButtonElement;
}

const Button: TOC<Signature> = <template>
  <button type="button" class="button {{if @isPrimary 'primary'}}" {{on "click" @onClick}} ...attributes>
    {{yield}}
  </button>
</template>;

export default Button;
