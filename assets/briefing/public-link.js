// The link that goes in a picture or an embedded chart. The server writes its query, without the
// author's words, in layouts/frame/links/public.py. There is none if that withholds it.

import { on } from "../core/00-lab.js";
import { root } from "../core/root.js";
import { state } from "../scenario/scenario.js";

let ofThePage = "";

/** @param {string} query Of a chart that shows another scenario than the page's. */
export const publicLink = (query = ofThePage) => query && `${location.origin}${root()}${state.path}?${query}`;

on("painted", ({ response }) => (ofThePage = response.public_query ?? ofThePage));
