// npx vite examples/vue

import "hanpen/web/vue";
import { definePad, fullEngine } from "hanpen/web";
import { createApp } from "vue";
import MessageForm from "./MessageForm.vue";

// Before the first render, so that Vue sets properties rather than attributes.
definePad({ engine: fullEngine });
createApp(MessageForm).mount("#app");
