// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_ROUTE_PICKER_H
#define SUPPLY_ROUTING_ROUTE_PICKER_H

#include "layout.h"
#include "study-view.h"

#include <ostream>

namespace ns3::supply
{
/**
 * Writes the report's map, on which a reader can pick any flow and any of its routes.
 *
 * All drawing is done here, so the page's script only moves elements about. The network is written
 * once. The routes' elements go into a pool without repeats, since most recur from route to route,
 * and each route lists those that it needs. Without the script, the page shows the first route.
 *
 * @param flows those that can be picked
 * @param network its name, for those of the files
 */
void WriteRoutePicker(std::ostream& out,
                      const StudyView& study,
                      const Layout& layout,
                      const std::vector<size_t>& flows,
                      const std::string& network);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_ROUTE_PICKER_H
