// SPDX-License-Identifier: GPL-2.0-only

#include "trial-run.h"

#include "helper/simulation/study-log.h"
#include "model/parallel/ranks.h"
#include "model/reliability/cascade.h"
#include "model/reliability/hazards.h"
#include "model/scenario/services.h"
#include "model/support/streams.h"
#include "trial-network.h"

#include "ns3/assert.h"
#include "ns3/simulator.h"

#include <algorithm>
#include <map>
#include <set>

namespace ns3::supply
{
namespace
{
constexpr uint64_t SMALLEST_BLOCK = 50;
constexpr uint64_t LARGEST_BLOCK = 2000;
constexpr uint64_t USUAL_BLOCK_COUNT = 100;
constexpr size_t MOST_SUMS_PER_EXCHANGE = 4096; ///< From each rank, unless one block has more.
constexpr int RETRIES_PER_BLOCK = 3;            ///< Each costs up to 15 trials' time.

/// Where a network remembers, each block gets a new one, so that the result does not depend on
/// which rank ran the block before. Building it costs as much as some fifty trials.
uint64_t
ChooseBlockSize(const Rehearsal& rehearsal, uint64_t trials)
{
    constexpr uint64_t FEWEST_BLOCKS = 8;
    if (rehearsal.remembers && !rehearsal.settlesAlike)
    {
        return SMALLEST_BLOCK;
    }
    return std::clamp(trials / (rehearsal.remembers ? FEWEST_BLOCKS : USUAL_BLOCK_COUNT),
                      SMALLEST_BLOCK,
                      LARGEST_BLOCK);
}

/// This rank's part in the trials of one run.
class TrialRun
{
  public:
    TrialRun(const Study& study,
             size_t run,
             const Rehearsal& rehearsal,
             const std::vector<Sampler>& samplers,
             uint64_t firstStream)
        : m_study(study),
          m_scenario(study.snapshot->scenario),
          m_run(run),
          m_rehearsal(rehearsal),
          m_samplers(samplers),
          m_blockSize(ChooseBlockSize(rehearsal, study.options.trials)),
          m_firstStream(firstStream),
          m_sparesAllEnds(MayCascade(study.snapshot->graph.Describe()))
    {
        NS_ASSERT_MSG(samplers.size() == (study.options.rare ? m_scenario.flows.size() : 1),
                      "each flow has just one sampler");
        for (const Cause& cause : study.snapshot->causes)
        {
            m_eventOf.emplace(cause, m_eventOf.size());
        }
    }

    /// The first automatic stream after those that any rank may use.
    uint64_t GetEndOfStreams() const
    {
        return GetFirstStreamOf(CountBlocks());
    }

    /// The ranks take consecutive ranges of blocks, and exchange their sums, until none is left.
    /// All must send equally many, so a block past the last is an empty one.
    Tally Run()
    {
        const Ranks& ranks = Ranks::Get();
        Tally total = NewTally();
        uint64_t nextBlock = 0;
        while (nextBlock < CountBlocks() && !total.run.interrupted)
        {
            const uint64_t blocksLeft = CountBlocks() - nextBlock;
            const uint64_t evenShare = (blocksLeft + ranks.GetCount() - 1) / ranks.GetCount();
            const uint64_t perRank = std::min(GetMostBlocksPerExchange(), evenShare);
            const uint64_t firstOwn = nextBlock + ranks.GetRank() * perRank;
            std::vector<Tally> own;
            for (uint64_t block = firstOwn; block < firstOwn + perRank; ++block)
            {
                own.push_back(RunBlock(block));
            }
            for (const Tally& tally : Tally::Gather(std::move(own)))
            {
                total.Add(tally);
            }
            nextBlock += perRank * ranks.GetCount();
        }
        NS_ASSERT_MSG(total.run.interrupted || total.run.trials == m_study.options.trials,
                      "each trial is counted once");
        return total;
    }

  private:
    /// By the ends that must be spared: the flows that are tried together.
    using Rounds = std::map<std::vector<uint32_t>, std::vector<size_t>>;

    uint64_t CountBlocks() const
    {
        return (m_study.options.trials + m_blockSize - 1) / m_blockSize;
    }

    /// At each exchange the ranks wait for the slowest, so they exchange as seldom as memory
    /// allows.
    uint64_t GetMostBlocksPerExchange() const
    {
        constexpr size_t SUMS_PER_FLOW = sizeof(Tally::OfFlow) / sizeof(double);
        const size_t sumsPerBlock = 1 + m_eventOf.size() + SUMS_PER_FLOW * m_scenario.flows.size();
        return std::max<uint64_t>(1, MOST_SUMS_PER_EXCHANGE / sumsPerBlock);
    }

    /// Each block has room for well over the automatic streams that the rehearsal took. A network
    /// that serves all blocks draws from none of them, so it needs the room of only one.
    uint64_t GetFirstStreamOf(uint64_t block) const
    {
        const uint64_t room = 2 * m_rehearsal.streams + 1000;
        const uint64_t roomsBefore = m_rehearsal.remembers ? block : std::min<uint64_t>(block, 1);
        return m_firstStream + roomsBefore * room;
    }

    Tally NewTally() const
    {
        return {m_scenario.flows.size(), m_eventOf.size()};
    }

    Tally RunBlock(uint64_t block)
    {
        Tally tally = NewTally();
        if (block < CountBlocks() && !m_interrupted)
        {
            m_block = block;
            m_retriesLeft = RETRIES_PER_BLOCK;
            if (m_rehearsal.remembers)
            {
                m_network.reset();
                tally.run.outOfStreams = !SkipToStream(GetFirstStreamOf(block));
            }
            try
            {
                RunTrialsOfBlock(tally);
            }
            catch (const Interrupted&)
            {
                m_interrupted = true;
            }
        }
        tally.run.interrupted = m_interrupted;
        return tally;
    }

    void RunTrialsOfBlock(Tally& tally)
    {
        const uint64_t trials = m_study.options.trials;
        const uint64_t end = std::min(trials, (m_block + 1) * m_blockSize);
        for (uint64_t trial = m_block * m_blockSize; trial < end; ++trial)
        {
            m_shareDone = static_cast<double>(trial) / static_cast<double>(trials);
            if (!m_study.GoOn(m_run, m_shareDone))
            {
                throw Interrupted();
            }
            RunTrial(trial, tally);
        }
    }

    /// Counts no flow until the trial is over, so that an interruption leaves no half of one.
    void RunTrial(uint64_t trial, Tally& tally)
    {
        m_outcomes.clear();
        if (m_study.options.rare)
        {
            for (size_t flow = 0; flow < m_scenario.flows.size(); ++flow)
            {
                DrawAndTry(trial, flow, flow + 1, tally.run);
            }
        }
        else
        {
            DrawAndTry(trial, 0, m_scenario.flows.size(), tally.run);
        }
        NS_ASSERT_MSG(m_outcomes.size() == m_scenario.flows.size(), "a trial tries each flow once");
        for (const FlowInTrial& outcome : m_outcomes)
        {
            tally.AddFlow(outcome);
            LogTrialOutcome(m_study,
                            trial,
                            outcome.flow,
                            outcome.delay,
                            outcome.connected,
                            outcome.wasAwaited);
        }
        ++tally.run.trials;
    }

    /// Tries a range of flows on one draw from the sampler of the first.
    void DrawAndTry(uint64_t trial, size_t firstFlow, size_t endFlow, Tally::OfRun& sums)
    {
        const uint64_t drawNumber = trial * m_samplers.size() + firstFlow;
        m_random->SetStream(TRIAL_STREAMS + static_cast<int64_t>(drawNumber));
        const Sampler::Draw draw =
            m_samplers[firstFlow].Next([this] { return m_random->GetValue(); });
        LogTrialDraw(m_study, trial, firstFlow, draw);
        Rounds rounds;
        for (size_t flow = firstFlow; flow < endFlow; ++flow)
        {
            rounds[ListEndsToSpare(m_scenario.flows[flow], draw.down)].push_back(flow);
        }
        while (!rounds.empty())
        {
            const auto round = rounds.extract(rounds.begin());
            RunRound(draw, round.key(), round.mapped(), sums, rounds);
        }
    }

    /// The ends that must be kept up for this flow, in ascending order. An end that is up anyway is
    /// left out, so that most flows share the round that spares nothing.
    std::vector<uint32_t> ListEndsToSpare(const Scenario::Flow& flow,
                                          const std::vector<bool>& down) const
    {
        std::vector<uint32_t> ends;
        if (m_study.endsFail)
        {
            return ends;
        }
        for (uint32_t end : ListSparedEnds(flow))
        {
            if (m_sparesAllEnds || IsStruck(m_study.snapshot->graph, end, down))
            {
                ends.push_back(end);
            }
        }
        return ends;
    }

    void BuildNetwork()
    {
        m_network.reset();

        const BlockRunNumber runNumber(m_rehearsal.reseeds ? m_block : 0);
        auto built = SimulatedNetwork::BuildPlanned(m_study, m_run, m_block);
        built->shareDone = m_shareDone; // For the warm-up.
        m_network.emplace(std::move(built));
    }

    /// @param later gets the flows that must be tried once more
    void RunRound(const Sampler::Draw& draw,
                  const std::vector<uint32_t>& spared,
                  const std::vector<size_t>& flows,
                  Tally::OfRun& sums,
                  Rounds& later)
    {
        if (!m_network || EventLoop::IsRunningOut())
        {
            BuildNetwork();
        }
        m_network->GetNetwork().shareDone = m_shareDone;
        const Time start = Simulator::Now();
        m_network->Apply(draw, spared);
        m_network->LetProtocolSettle(flows);
        const size_t firstOutcome = m_outcomes.size();
        SendAndRecord(flows, draw.weight);
        sums.disturbed = sums.disturbed || !m_network->IsJustDrawDown(draw);
        TakeBackIfEndWasDown(firstOutcome, spared, later);
        RetryUnexplained(firstOutcome);
        sums.seconds += (Simulator::Now() - start).GetSeconds();
        m_network->GetNetwork().TakeControl(sums.controlPackets, sums.controlBytes);
    }

    /// A script's own model may take down an end that the draw does not strike. Such a flow gets no
    /// outcome from this round, and is tried in one that spares both of its ends.
    /// @param firstOutcome the round's first
    void TakeBackIfEndWasDown(size_t firstOutcome,
                              const std::vector<uint32_t>& spared,
                              Rounds& later)
    {
        size_t kept = firstOutcome;
        for (size_t i = firstOutcome; i < m_outcomes.size(); ++i)
        {
            const size_t flow = m_outcomes[i].flow;
            if (const std::vector<uint32_t> ends = m_network->ListEndsToSpareAgain(flow, spared);
                !ends.empty())
            {
                later[ends].push_back(flow);
            }
            else
            {
                std::swap(m_outcomes[kept++], m_outcomes[i]);
            }
        }
        m_outcomes.resize(kept);
    }

    /// A flow that has a way is worth a long wait, unless it failed even with nothing down.
    bool ShouldDeliver(size_t flow)
    {
        return m_rehearsal.flows[flow] != Rehearsal::FAILS && m_network->GetFailures().HasWay(flow);
    }

    void SendAndRecord(const std::vector<size_t>& flows, double weight)
    {
        const TrialNetwork::Delays& delays = m_network->SendRound(flows);
        std::vector<bool> awaited(flows.size());
        for (size_t place = 0; place < flows.size(); ++place)
        {
            awaited[place] = !delays[place] && ShouldDeliver(flows[place]);
        }
        if (std::count(awaited.begin(), awaited.end(), true) > 0)
        {
            // The rehearsal may have met delays that the links did not announce.
            m_network->AwaitExpected(
                awaited,
                std::max(m_network->GetPatience(), m_rehearsal.slowestDelay * 4));
        }
        FailureState& state = m_network->GetFailures();
        for (size_t place = 0; place < flows.size(); ++place)
        {
            const size_t flow = flows[place];
            m_outcomes.push_back(
                {flow, weight, delays[place], state.IsConnected(flow), awaited[place]});
            if (!delays[place])
            {
                m_outcomes.back().culprits = ToEvents(state.Culprits(flow));
            }
        }
    }

    /// A cause that the draws do not know, such as a link that a script cut, is left out.
    EventSet ToEvents(const std::set<Cause>& causes) const
    {
        EventSet events;
        for (const Cause& cause : causes)
        {
            if (const auto event = m_eventOf.find(cause); event != m_eventOf.end())
            {
                events.push_back(event->second);
            }
        }
        return events;
    }

    /// Finds out whether more time would have helped the flows that failed though they had a way.
    /// That only chooses the doubt to report: they stay failed.
    /// @param firstOutcome the round's first
    void RetryUnexplained(size_t firstOutcome)
    {
        if (m_retriesLeft == 0)
        {
            return;
        }
        std::vector<FlowInTrial*> unexplained;
        std::vector<size_t> flows;
        for (size_t i = firstOutcome; i < m_outcomes.size(); ++i)
        {
            FlowInTrial& outcome = m_outcomes[i];
            if (!outcome.delay && outcome.wasAwaited)
            {
                unexplained.push_back(&outcome);
                flows.push_back(outcome.flow);
            }
        }
        if (flows.empty())
        {
            return;
        }
        --m_retriesLeft;
        const std::vector<bool> arrived = m_network->RetryWithMoreTime(flows);
        for (size_t place = 0; place < flows.size(); ++place)
        {
            unexplained[place]->recovered = arrived[place];
        }
    }

    const Study& m_study;
    const Scenario& m_scenario;
    size_t m_run;
    const Rehearsal& m_rehearsal;
    const std::vector<Sampler>& m_samplers;
    uint64_t m_blockSize;
    uint64_t m_firstStream;
    bool m_sparesAllEnds;                ///< The draw alone does not tell which ends would be down.
    std::map<Cause, uint32_t> m_eventOf; ///< In the snapshot's graph.

    Ptr<UniformRandomVariable> m_random{Stream(TRIAL_STREAMS)};
    std::optional<TrialNetwork> m_network; ///< Built when a round needs it.
    uint64_t m_block{0};
    double m_shareDone{0};
    int m_retriesLeft{0}; ///< In this block.
    bool m_interrupted{false};
    std::vector<FlowInTrial> m_outcomes; ///< Of the trial under way.
};
} // namespace

Tally
RunTrialsInBlocks(const Study& study,
                  size_t run,
                  const Rehearsal& rehearsal,
                  const std::vector<Sampler>& samplers,
                  uint64_t& nextStream)
{
    LogTrialsStart(study, run);
    TrialRun trials(study, run, rehearsal, samplers, nextStream);
    nextStream = trials.GetEndOfStreams();
    return trials.Run();
}
} // namespace ns3::supply
