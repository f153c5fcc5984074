// The parts of the page. Each sets itself up, and meets the others only in state.js.

import "./header.js";
import "./history.js";
import "./notices.js";
import "./tabs.js";
import "./start.js";
import "./samples.js";
import "./list.js";
import "./fields.js";
import "./bit-editor.js";
import "./track.js";
import "./line.js";
import "./compare.js";
import "./save.js";
