// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_YEAR_RUN_H
#define SUPPLY_ROUTING_YEAR_RUN_H

#include "helper/trials/trial-network.h"
#include "model/years/year-tally.h"

namespace ns3::supply
{
/// What one flow met in a year with packets. Ranks exchange it as bytes. Each count is of windows.
struct FlowInYear
{
    FlowYear year;
    uint64_t settledLate{0}; ///< It delivered only after more time than the protocol asked for.
    /// It lost all packets to the end, though the protocol had a path to take.
    uint64_t failedWithWay{0};
    uint64_t scattered{0}; ///< It lost some packets to the end, and not all.
    uint64_t backlogs{0};  ///< It lost nothing, but its delays grew to the end.
    uint64_t surprises{0}; ///< See YearTraffic::CountSurprises().
};

/// What one or more simulated years cost. Ranks exchange it as bytes.
struct YearCosts
{
    void Add(const YearCosts& other);

    double sending{0};   ///< The seconds in which the flows sent.
    double simulated{0}; ///< The seconds that the simulator ran.
    double cut{0};       ///< The seconds that were cut out of its clock.
    uint64_t controlPackets{0};
    uint64_t controlBytes{0};
    bool isDisturbed{false}; ///< Something other than the year's changes took something down.
    bool isInterrupted{false};
};

/**
 * Lives through one year with packets, sending them only where their fate can change.
 *
 * Idea. A settled protocol does the same with every packet until a node or a link changes. So
 * traffic starts just before each such change, and goes on until the protocol has settled and a few
 * more packets have shown what then holds. The quiet time up to the next change counts as those
 * packets fared. If a flow that has a path still loses packets, or a queue is still filling, the
 * protocol gets up to 15 times as long again. The first packet of the next window checks that
 * nothing has changed meanwhile.
 *
 * The simulator runs through the quiet time without traffic, which costs nothing unless the
 * protocol has timers that never stop. If it has, it gets the time in which it remembers the
 * change, and the rest is cut out of its clock. What is cut is a multiple of whole seconds, so the
 * next change meets its hellos at a random point of their round.
 *
 * Cost: the packets of one settling time for each change of a node or a link, and little for any
 * other change.
 *
 * The method is this module's own; see "Years with packets" in doc/time.rst.
 *
 * @param network newly built
 * @param spared the nodes to keep up
 * @param outcomes by flow of the study; it gets those of the flows that are sent
 * @throws Interrupted
 */
YearCosts RunYear(TrialNetwork& network,
                  uint64_t year,
                  const std::vector<uint32_t>& spared,
                  const std::vector<size_t>& flows,
                  FlowInYear* outcomes);

/// The seconds for which all flows send after one change, unless the protocol needs longer than it
/// says.
double GetWindowLength(const SimulatedNetwork& network);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_YEAR_RUN_H
