// "Add to briefing": adds the result on screen to the collected briefing.

import { commands, say } from "../core/00-lab.js";
import { state, upToDate } from "../scenario/scenario.js";
import { exportQuery } from "../uploads/upload-exports.js";
import * as collected from "./collected.js";

commands.collect = async (button) => {
  if (!(await upToDate("Not added, because the server has not yet taken your latest change."))) return;
  const [most, longest] = [Number(button.dataset.mostParts), Number(button.dataset.longestQuery)];
  const [values, part] = [collected.values(), `${state.path}?${exportQuery()}`];
  const parts = values.getAll("part");
  if (parts.includes(part)) return say("This result is in the briefing already.");
  if (parts.length >= most) return say(`Not added: a briefing holds ${most} results. Open it to remove one.`);
  values.append("part", part);
  if (String(values).length > longest) return say("Not added: the briefing’s link would be too long. Remove some pins or a result.");
  collected.replace(`briefing?${values}`);
  const added = `Added to the briefing, as result ${parts.length + 1}.`;
  if (collected.isKept()) say(added);
  else say(`${added} This browser will not keep it, so open the briefing before you close this tab.`, { stays: true });
};
