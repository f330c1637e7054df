// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ESTIMATE_H
#define SUPPLY_ESTIMATE_H

#include <cstdint>

namespace ns3::supply
{
/**
 * @ingroup supply-routing
 * A probability measured in trials.
 */
struct Estimate
{
    uint64_t trials{0};    ///< How many were run. With none, there is no estimate.
    uint64_t hits{0};      ///< In how many the event occurred, whatever their weights.
    double probability{0}; ///< The estimate.
    double low{0};         ///< The 95% interval's lower end.
    double high{1};        ///< Its upper end.
};
} // namespace ns3::supply

#endif // SUPPLY_ESTIMATE_H
