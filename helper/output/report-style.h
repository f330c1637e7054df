// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_REPORT_STYLE_H
#define SUPPLY_ROUTING_REPORT_STYLE_H

namespace ns3::supply
{
/// Every report holds it, and so needs no network. It gives a figure only its size on the page.
constexpr const char* REPORT_STYLE = R"css(
body { font: 15px/1.45 system-ui, sans-serif; color: #222; max-width: 1200px; margin: 2em auto; padding: 0 1em }
h1 { font-size: 1.5em; line-height: 1.25; margin-bottom: .2em }
h2 { margin-top: 1.6em; font-size: 1.25em }
h1, p, b, summary { overflow-wrap: anywhere }
#findings { font-size: 1.15em; background: #f0f6fa; border-left: 4px solid #0072b2; padding: .2em 1em }
#findings p { margin: .5em 0 }
.warning { background: #fdf5e4; border-left: 4px solid #e69f00; padding: .4em 1em }
.whole { white-space: nowrap }
figure { margin: 1em 0 }
.frame { width: fit-content; max-width: 100%; box-sizing: border-box; overflow-x: auto; border: 1px solid #ddd }
.frame > svg, .frame > div > svg { display: block; max-width: 100%; height: auto }
.narrow { display: none }
@media screen and (max-width: 760px) { .wide { display: none } .narrow { display: block } }
/* Dragging pans a zoomed map. The script scrolls the page once a finger has reached the map's edge. */
.zoomed .frame { cursor: grab; touch-action: pinch-zoom; user-select: none }
.zoom { margin: .3em 0 }
.zoom button { font: inherit; min-width: 2.6em; min-height: 2.2em; margin-right: .3em }
.filter { margin: .3em 0 }
figcaption, .quiet { color: #555; font-size: .9em }
.scroll { max-height: 32em; overflow: auto }
table { border-collapse: collapse; font-size: .9em; font-variant-numeric: tabular-nums }
caption { text-align: left; font-weight: bold; padding: .8em 0 .3em }
th, td { padding: .2em .6em; border-bottom: 1px solid #e4e4e4; text-align: left; white-space: nowrap }
th { position: sticky; top: 0; background: #f4f4f4; white-space: normal }
th button { font: inherit; color: inherit; text-align: inherit; background: none; border: 0; padding: 0 }
.grid th:has(button), th button, .many .grid tr[data-flow], summary { cursor: pointer }
.many .grid tr[data-flow]:hover { background: #f0f6fa }
[aria-sort=ascending] button::after { content: "\a0\25b2" }
[aria-sort=descending] button::after { content: "\a0\25bc" }
.number { text-align: right }
td.note:not(:empty) { white-space: normal; min-width: 14em }
/* An experiment's verdict stays in view while the figures before it scroll. */
@media (min-width: 761px) {
  .experiment .note { position: sticky; right: 0 }
  .experiment td.note { background: #fff }
}
.experiment th { z-index: 1 }
#choices label:not([hidden]) { display: inline-block; max-width: 100%; margin: .2em 1em .2em 0 }
input, select { font: inherit; max-width: 100%; box-sizing: border-box }
dl { display: grid; grid-template-columns: max-content 1fr; column-gap: 1em; margin: .4em 0; font-size: .9em }
dt { color: #555 }
dd { margin: 0; overflow-wrap: anywhere }
summary { margin: .4em 0 }
)css";
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_REPORT_STYLE_H
