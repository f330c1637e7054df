// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_CASCADE_SAMPLER_H
#define SUPPLY_ROUTING_CASCADE_SAMPLER_H

#include "model/reliability/cascade.h"
#include "sampler.h"
#include "supply-estimate.h"

#include <map>
#include <random>

namespace ns3::supply
{
/// Tells whether a node is down, or a link by its element number.
using IsElementDown = std::function<bool(uint32_t)>;

/// Tells whether a flow fails, given what is down.
using Verdict = std::function<bool(const IsElementDown&)>;

/// That every path of one of some routes is broken. Both arguments must outlive the result.
Verdict BreaksAny(const Network& network, const std::vector<Route>& routes);

/// That no working path joins a source to any of some targets. The network must outlive the result.
Verdict Disconnects(const Network& network, uint32_t source, std::vector<uint32_t> targets);

/**
 * Predicts the cascades that a network's hazards omit, by sampling and without packets.
 *
 * A cascade only adds to what the hazards take down. So a failure probability is the exact one of
 * the hazards, plus the *excess*: the probability that the flow fails although no hazards make it.
 * Only that is sampled.
 *
 * The rules are a black box, and the excess may be rare. So a pilot first tries each cause alone,
 * and then ever larger random sets. It shrinks each set that makes an excess until no event can be
 * left out. A Sampler then aims at those cuts, at the same with one event left to chance, and at
 * single causes. Its weights make the estimate unbiased whatever the pilot has missed, but the
 * interval is then too narrow, as WeightedEstimate() says. A simulator, such as a grid that is
 * short whenever enough generators are out, can have more cuts than any pilot lists. So once it
 * makes a hit that no cut of the pilot explains, the upper end allows for one more hit of the
 * largest weight.
 *
 * Where batteries count, a draw's causes begin at their ages, and batteries run out in turn.
 *
 * Cost: up to twice the samples in cascades. A simulator is not asked twice about one draw.
 */
class CascadeSampler
{
  public:
    /// @param network must outlive it
    /// @param spared the nodes that stay up, ascending
    /// @throws Error if the samples are too few to tell anything.
    CascadeSampler(const Network& network, const Path& spared, uint64_t seed, uint64_t samples);

    /// The pilot.
    /// @return least sets of causes and falls that make an excess if they last, the likeliest first
    std::vector<EventSet> FindCuts(const Verdict& fails);

    /// @param cuts from FindCuts()
    Estimate EstimateExcess(const Verdict& fails, const std::vector<EventSet>& cuts);

    /// How often a cascade stops any supply, and how far it then spreads. It has a pilot of its
    /// own.
    CascadeSpread EstimateSpread();

  private:
    /// Tells whether a draw is one of those that are looked for.
    using IsHit = std::function<bool(const Sampler::Draw&)>;

    std::vector<EventSet> RunPilot(const IsHit& isHit);
    double DrawUniform();
    void Apply(uint32_t cause, const std::vector<bool>& down);
    CascadeSize Play(const Sampler::Draw& draw);
    CascadeSize PlayAges(const Sampler::Draw& draw);
    bool IsExcess(const Sampler::Draw& draw, const Verdict& fails);
    EventSet WithFalls(const EventSet& causes) const;
    Sampler MakeSampler(const std::vector<EventSet>& cuts) const;

    const Network& m_network;
    const Events& m_events;
    Path m_spared;
    uint64_t m_samples;
    std::mt19937_64 m_random;
    Aftermath m_aftermath;
    EventSet m_uncertain; ///< The causes that may or may not occur, the likeliest first.
    std::map<std::vector<bool>, bool> m_excesses; ///< By draw, for the verdict at hand.
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_CASCADE_SAMPLER_H
