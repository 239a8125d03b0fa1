// The entry for a page with a scenario. Listeners hear an event in the order of these imports.

import "./charts/charts.js";
import "./controls/controls.js";
import "./controls/finder.js";
import "./controls/menus.js";
import "./controls/step-list.js";
import "./controls/ticks.js";
import "./controls/touch-sliders.js";
import "./controls/phones.js";
import "./controls/steadying.js";
import "./searches/findings.js";
import "./scenario/meeting.js";
import "./scenario/history.js";
import "./scenario/provisional.js";
import "./scenario/unseen-cards.js";
import "./scenario/router.js";
import "./charts/chart-handle.js";
import "./charts/chart-image.js";
import "./charts/chart-table.js";
import "./charts/people-player.js";
import "./charts/plotly-loader.js";
import "./charts/point-clicks.js";
import "./briefing/chart-embedding.js";
import "./briefing/collecting.js";
import "./briefing/composer.js";
import "./briefing/export-links.js";
import "./saves/scenario-saves.js";
import "./uploads/batch.js";
import "./uploads/upload.js";
import "./timeline/dragging.js";
import "./exercise/decision.js";
import "./exercise/room.js";
import { emit } from "./core/00-lab.js";
import { isBusy, settled } from "./scenario/scenario.js";

emit("loaded", { isBusy, settled });
