// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_DISTRUST_H
#define SUPPLY_ROUTING_DISTRUST_H

#include "rehearsal.h"
#include "tally.h"

namespace ns3::supply
{
/// A rare-event interval knows only the hits that it has seen. It is too narrow if a likely cause
/// is one that the draws seldom produce.
/// @param missed how likely the failures can be that a search for them has missed
/// @param unforeseen a cause that the network has and the draws ignore, or null
/// @return why the interval cannot be trusted, or nothing
std::string FindReasonToDistrust(const Hits& hits,
                                 const Estimate& estimate,
                                 double missed,
                                 const char* unforeseen);

/// The failures that follow from a draw and are no part of it, as a phrase; or null.
/// @param wasDisturbed whether a trial had more down than was drawn
const char* NameUnforeseenFailures(const Study& study, bool wasDisturbed);

/// What loses packets with nothing down, as a phrase, or else some other phrase.
const char* NameUnforeseenLosses(const Rehearsal& rehearsal, const char* other);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_DISTRUST_H
