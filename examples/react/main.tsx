// npx vite examples/react

import "hanpen/web/react";
import pack from "hanpen/models/pen-ja.hpk?url";
import textPack from "hanpen/models/text-ja.hpk?url";
import { definePad, fullEngine } from "hanpen/web";
import { useState } from "react";
import { createRoot } from "react-dom/client";

// Before the first render, so that React sets properties rather than attributes.
definePad({ engine: fullEngine });

function Message() {
  const [text, setText] = useState("");
  const [committed, setCommitted] = useState("");
  return (
    <>
      <input aria-label="Message" inputMode="none" value={text} onChange={({ target }) => setText(target.value)} />
      <p>
        The state is <output id="state">{text}</output>, and the last commit <output id="commit">{committed}</output>
      </p>
      <hanpen-pad keyboard pack={pack} textPack={textPack} oncommit={({ detail }) => setCommitted(detail.text)} />
    </>
  );
}

createRoot(document.querySelector("#app") as Element).render(<Message />);
