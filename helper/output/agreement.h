// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_AGREEMENT_H
#define SUPPLY_ROUTING_AGREEMENT_H

#include "flow-tally.h"

namespace ns3::supply
{
// Whether what trials measured bears out the predictions. A description is a clause for the
// findings, and is empty if there is nothing to compare.

/// Whether over a tenth of the predictions lie outside their 95% intervals. One in twenty does by
/// chance.
bool DoPacketsDisagree(const FlowTally& tally);

/// How many predictions lie within their intervals. If the packets disagree, also the worst miss.
std::string DescribeAgreement(const Scenario& scenario,
                              const Results& results,
                              const FlowTally& tally);

/// One row's measurement and interval, and whether its prediction lies within that.
std::string DescribeAgreementOfRow(const Results& results, const Results::Row& row);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_AGREEMENT_H
