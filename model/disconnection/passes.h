// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_PASSES_H
#define SUPPLY_ROUTING_PASSES_H

#include "core.h"
#include "model/reliability/work-budget.h"
#include "supply-disconnection.h"

namespace ns3::supply
{
/// Whether the bounds differ by no more than rounding.
bool IsSettled(const Disconnection& found);

/// Narrows the bounds by passes of the frontier search with ever more states, until they meet or no
/// larger pass can be paid for.
void NarrowByPasses(const Core& core, Disconnection& found, WorkBudget& budget);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_PASSES_H
