// SPDX-License-Identifier: GPL-2.0-only

#include "trials.h"

#include "../streams.h"
#include "damage.h"
#include "intervals.h"
#include "ranks.h"
#include "sampler.h"
#include "trial-bench.h"

#include "ns3/simulator.h"

#include <algorithm>
#include <map>
#include <memory>
#include <optional>
#include <utility>

namespace ns3::supply
{
namespace
{
constexpr size_t MOST_SUMS_PER_EXCHANGE = 4096; ///< From each rank, unless one block has more.

/// Sums over trials, in one flat array so that ranks can exchange them. They are long doubles
/// because the square of a weight can be far below the smallest double.
class Tally
{
  public:
    enum RunSum
    {
        TRIALS,
        INTERRUPTED,
        SECONDS,
        CONTROL_PACKETS,
        CONTROL_BYTES,
        OTHER_LOSS,
        RUN_SUMS
    };

    /// The first two start three sums each: the count, the weights and their squares.
    enum FlowSum
    {
        FAILED = 0,
        DISCONNECTED = 3,
        DELIVERED = 6,
        DELAY,
        FLOW_SUMS
    };

    explicit Tally(const Scenario& scenario)
        : sums(RUN_SUMS + scenario.supplies.size() + FLOW_SUMS * scenario.flows.size()),
          m_supplies(scenario.supplies.size())
    {
    }

    long double& OfSupply(size_t supply)
    {
        return sums[RUN_SUMS + supply];
    }

    long double* OfFlow(size_t flow)
    {
        return &sums[RUN_SUMS + m_supplies + FLOW_SUMS * flow];
    }

    void Hit(size_t flow, FlowSum event, long double weight)
    {
        long double* sum = OfFlow(flow) + event;
        sum[0] += 1;
        sum[1] += weight;
        sum[2] += weight * weight;
    }

    std::vector<long double> sums;

  private:
    size_t m_supplies;
};

/// One for all flows, or for rare events one for each. Every run gets the same draws.
std::vector<Sampler>
MakeSamplers(const Study& study)
{
    if (!study.options.rare)
    {
        return {Sampler(study.network)};
    }
    std::vector<Sampler> samplers;
    RouteOptions pair;
    pair.algorithm = Algorithm::PAIR;
    for (const Scenario::Flow& flow : study.scenario.flows)
    {
        // Whatever disconnects the ends also cuts this pair, so it guides rerouting protocols.
        std::vector<std::vector<Path>> routes{
            FindRoute(study.network, flow.source, flow.target, pair).paths};
        for (size_t run = 0; run < study.results.runs.size(); ++run)
        {
            if (const auto& route = study.RowOf(samplers.size(), run).route)
            {
                routes.push_back(route->paths);
            }
        }
        samplers.emplace_back(study.network, routes, study.options.plan.route.endsFail);
    }
    return samplers;
}

class TrialRun
{
  public:
    TrialRun(Study& study, const std::vector<Sampler>& samplers, size_t run)
        : m_study(study),
          m_samplers(samplers),
          m_run(run),
          m_damage(study, run),
          m_remembers(study.options.tcp ||
                      Protocol::Create(study.results.runs[run], study.options)->SendsPackets()),
          m_blockSize(m_remembers ? 50
                                  : std::clamp<uint64_t>(study.options.trials / 100, 50, 2000)),
          m_cascades(std::any_of(study.scenario.supplies.begin(),
                                 study.scenario.supplies.end(),
                                 [](const auto& s) { return s.node || !s.needs.empty(); }))
    {
    }

    void Run()
    {
        const Ranks& ranks = Ranks::Get();
        Tally total(m_study.scenario);
        const uint64_t blocks = (m_study.options.trials + m_blockSize - 1) / m_blockSize;
        // At each exchange the ranks wait for the slowest, so they exchange as seldom as memory
        // allows.
        const uint64_t most = std::max<uint64_t>(1, MOST_SUMS_PER_EXCHANGE / total.sums.size());
        for (uint64_t first = 0; first < blocks && !m_study.results.partial;)
        {
            const uint64_t each = std::min(most, (blocks - first - 1) / ranks.GetCount() + 1);
            std::vector<long double> own;
            for (uint64_t k = 0; k < each; ++k)
            {
                const Tally tally = RunBlock(first + ranks.GetRank() * each + k);
                own.insert(own.end(), tally.sums.begin(), tally.sums.end());
            }
            first += each * ranks.GetCount();
            const std::vector<long double> all = ranks.Gather(own);
            for (size_t i = 0; i < all.size(); ++i)
            {
                total.sums[i % total.sums.size()] += all[i];
            }
            m_study.results.partial = total.sums[Tally::INTERRUPTED] > 0;
        }
        Report(total);
    }

  private:
    Tally RunBlock(uint64_t block)
    {
        Tally tally(m_study.scenario);
        const uint64_t trials = m_study.options.trials;
        if (block * m_blockSize >= trials || m_interrupted)
        {
            return tally;
        }
        // The clock holds 292 years, which many trials with long settling times can use up.
        if (!m_bench || m_remembers || Simulator::Now() > Time::Max() / 4)
        {
            m_bench = std::make_unique<TrialBench>(m_study, m_run, block);
        }
        const Time start = Simulator::Now();
        for (uint64_t trial = block * m_blockSize;
             trial < std::min(trials, (block + 1) * m_blockSize);
             ++trial)
        {
            if (!m_study.GoOn(m_run, static_cast<double>(trial) / static_cast<double>(trials)))
            {
                tally.sums[Tally::INTERRUPTED] = 1;
                m_interrupted = true;
                break;
            }
            for (size_t k = 0; k < m_samplers.size(); ++k)
            {
                m_random->SetStream(TRIAL_STREAMS +
                                    static_cast<int64_t>(trial * m_samplers.size() + k));
                Try(m_samplers[k].Next(*m_random),
                    k,
                    m_study.options.rare ? k + 1 : m_study.scenario.flows.size(),
                    tally);
            }
            tally.sums[Tally::TRIALS] += 1;
        }
        tally.sums[Tally::SECONDS] = (Simulator::Now() - start).GetSeconds();
        tally.sums[Tally::CONTROL_PACKETS] = std::exchange(m_bench->rig.controlPackets, 0);
        tally.sums[Tally::CONTROL_BYTES] = std::exchange(m_bench->rig.controlBytes, 0);
        return tally;
    }

    /// The ends that must be kept up for this flow, though they fail for flows that cross them.
    std::vector<uint32_t> EndsToSpare(const Scenario::Flow& flow,
                                      const std::vector<bool>& down) const
    {
        std::vector<uint32_t> ends;
        for (uint32_t end :
             {std::min(flow.source, flow.target), std::max(flow.source, flow.target)})
        {
            const SupplySet& supplies = m_study.network.GetSupplies(end);
            const bool unfed = !supplies.empty() &&
                               std::all_of(supplies.begin(), supplies.end(), [&](uint32_t supply) {
                                   return down[supply];
                               });
            if (!m_study.options.plan.route.endsFail && (unfed || m_cascades))
            {
                ends.push_back(end);
            }
        }
        return ends;
    }

    void Try(const Sampler::Draw& draw, size_t firstFlow, size_t endFlow, Tally& tally)
    {
        std::map<std::vector<uint32_t>, std::vector<size_t>> rounds;
        for (size_t flow = firstFlow; flow < endFlow; ++flow)
        {
            rounds[EndsToSpare(m_study.scenario.flows[flow], draw.down)].push_back(flow);
        }
        for (const auto& [spared, flows] : rounds)
        {
            const std::vector<std::optional<Time>> delays = m_bench->Try(draw.down, spared, flows);
            if (std::count(delays.begin(), delays.end(), std::nullopt) > 0)
            {
                for (uint32_t node = 0; node < m_study.network.GetNNodes(); ++node)
                {
                    m_damage.SetNode(node, m_bench->IsUp(node));
                }
                for (uint32_t supply = 0; supply < draw.down.size(); ++supply)
                {
                    m_damage.SetSupply(supply, m_bench->rig.helper.GetSupplies()[supply]->IsUp());
                }
            }
            for (size_t i = 0; i < flows.size(); ++i)
            {
                Count(flows[i], delays[i], draw.weight, tally);
            }
        }
    }

    void Count(size_t flow, const std::optional<Time>& delay, long double weight, Tally& tally)
    {
        if (delay)
        {
            tally.OfFlow(flow)[Tally::DELIVERED] += weight;
            tally.OfFlow(flow)[Tally::DELAY] += weight * delay->GetSeconds();
            return;
        }
        tally.Hit(flow, Tally::FAILED, weight);
        if (!m_damage.IsConnected(flow))
        {
            tally.Hit(flow, Tally::DISCONNECTED, weight);
        }
        const SupplySet culprits = m_damage.Culprits(flow);
        tally.sums[Tally::OTHER_LOSS] += culprits.empty() ? weight : 0;
        for (uint32_t supply : culprits)
        {
            tally.OfSupply(supply) += weight / culprits.size();
        }
    }

    void Report(Tally& total) const
    {
        const auto trials = static_cast<uint64_t>(total.sums[Tally::TRIALS]);
        const auto estimate = [&](const long double* sum) {
            const auto hits = static_cast<uint64_t>(sum[0]);
            return m_study.options.rare
                       ? WeightedEstimate(trials, hits, sum[1], sum[2], Sampler::LARGEST_WEIGHT)
                       : BinomialEstimate(trials, hits);
        };
        for (size_t flow = 0; flow < m_study.scenario.flows.size(); ++flow)
        {
            const long double* sums = total.OfFlow(flow);
            Results::Trials& outcome = m_study.RowOf(flow, m_run).trials.emplace();
            outcome.failure = estimate(sums + Tally::FAILED);
            outcome.disconnected = estimate(sums + Tally::DISCONNECTED);
            if (sums[Tally::DELIVERED] > 0)
            {
                outcome.meanDelay =
                    static_cast<double>(sums[Tally::DELAY] / sums[Tally::DELIVERED]);
            }
        }
        Results::Run& run = m_study.results.runs[m_run];
        run.seconds = static_cast<double>(total.sums[Tally::SECONDS]);
        run.controlPackets = static_cast<uint64_t>(total.sums[Tally::CONTROL_PACKETS]);
        run.controlBytes = static_cast<uint64_t>(total.sums[Tally::CONTROL_BYTES]);
        const auto mean = [&](long double sum) {
            return static_cast<double>(sum / std::max<uint64_t>(trials, 1));
        };
        run.otherLoss = mean(total.sums[Tally::OTHER_LOSS]);
        for (size_t supply = 0; supply < run.lossBySupply.size(); ++supply)
        {
            run.lossBySupply[supply] = mean(total.OfSupply(supply));
        }
    }

    Study& m_study;
    const std::vector<Sampler>& m_samplers;
    size_t m_run;
    Damage m_damage;
    bool m_remembers;
    uint64_t m_blockSize;
    bool m_cascades;
    bool m_interrupted{false};
    Ptr<UniformRandomVariable> m_random{Stream(TRIAL_STREAMS)};
    std::unique_ptr<TrialBench> m_bench;
};
} // namespace

void
RunTrials(Study& study)
{
    const std::vector<Sampler> samplers = MakeSamplers(study);
    for (size_t run = 0; run < study.results.runs.size(); ++run)
    {
        TrialRun(study, samplers, run).Run();
    }
}
} // namespace ns3::supply
