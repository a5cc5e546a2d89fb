import { typleInline } from "typle.macro";

const h = typleInline((tag, props) => [tag, props]);

export default () => [h("a", null), <b key="k" />];
