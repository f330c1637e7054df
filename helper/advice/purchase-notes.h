// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_PURCHASE_NOTES_H
#define SUPPLY_ROUTING_PURCHASE_NOTES_H

#include "flow-floors.h"
#include "model/results/run-results.h"

namespace ns3::supply
{
/// How the search for purchases went.
struct PurchaseDoubts
{
    bool hasUnknownSets;    ///< The means of some sets were beyond the work limit.
    bool wasHurried;        ///< The limit came before the greedy set was complete.
    bool isFinished;        ///< Every set was planned or ruled out.
    bool hasUnprovedRoutes; ///< With better routes than were found, some set might be better.
};

/// What the reader must know of some purchases: what was not proved, left out or guessed.
Notes NotePurchases(const AdviceInput& input,
                    const Results::Purchases& purchases,
                    const PurchaseDoubts& doubts,
                    bool isInterrupted);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_PURCHASE_NOTES_H
