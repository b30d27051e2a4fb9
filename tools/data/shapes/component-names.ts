/** Sources name one component differently, by its place or by its code block: each pair is a variant and its name. */
const VARIANTS =
  "⺼月 ⺝月 𤣩王 𥫗⺮ 訁言 釒金 糹糸 飠食 𩙿食 𧾷足 ⻊足 牜牛 ⻗雨 ⻖阝 ⻏阝 ⻌辶 ⻍辶 ⻎辶 ⺾艹 ⺫罒 ⺤爫 ⺕彐 𭕄⺍";

const names = new Map(VARIANTS.split(" ").map((pair) => [...pair] as [string, string]));

export const componentName = (name: string): string => names.get(name) ?? name;
