// SPDX-License-Identifier: GPL-2.0-only

// The table of states, of which at most one holds at a time.

#include "members.h"
#include "model/reliability/hazards.h"
#include "model/reliability/risk-members.h"
#include "model/reliability/rounding.h"
#include "model/support/text.h"
#include "scenario-tables.h"

#include <algorithm>
#include <map>

namespace ns3::supply
{
namespace
{
/// A state, as far as the rows so far have told of it.
struct ListedState
{
    Scenario::Risk risk;
    size_t firstLine;
    size_t probabilityLine{0}; ///< 0 until one is given.
};

/// @param sum of the states' probabilities so far
void
ReadProbabilityOfState(const Record& row, ListedState& state, double& sum)
{
    const std::optional<double> probability = row.GetNumber(Term::PROBABILITY, 0, 1);
    if (probability && state.probabilityLine == 0)
    {
        state.risk.probability = *probability;
        state.probabilityLine = row.GetLine();
        sum += *probability;
        if (!IsRoughlyAtMost(sum, 1))
        {
            row.Refuse(
                "with state {} the probabilities add up to {}, which is over 1; {}",
                Quote(state.risk.name),
                sum,
                sum < 1.01
                    ? "if that is from rounding, give more digits"
                    : "at most one state holds at a time, so give independent causes as risks");
        }
    }
    else if (probability && *probability != state.risk.probability)
    {
        row.Refuse("state {} has two probabilities: {} here, and {} on line {}",
                   Quote(state.risk.name),
                   FromNumber(*probability),
                   FromNumber(state.risk.probability),
                   state.probabilityLine);
    }
}

/// @param size 0 until a row has given it
void
ReadSampleSize(const Record& row, uint64_t& size)
{
    const uint64_t own = row.GetWhole(Term::STATE_SAMPLES, 1, 1e15).value_or(size);
    if (size != 0 && own != size)
    {
        row.Refuse("state_samples is {} here, and {} in an earlier row", own, size);
    }
    size = own;
}

std::vector<ListedState>
ListStates(Draft& draft, Input& input)
{
    MemberReader reader(draft);
    NameIndex index = NameIndex::OfRisks({});
    std::vector<ListedState> states;
    double sum = 0;
    Table table(
        input,
        {{Term::STATE},
         JoinTerms({MemberReader::GetColumns(), {Term::PROBABILITY, Term::STATE_SAMPLES}})});
    table.headings.alsoMatter = {"member",
                                 "link",
                                 "node",
                                 "suppl",
                                 "bus",
                                 "risk",
                                 "fragil",
                                 "mttr",
                                 "duration",
                                 "hours",
                                 "weight",
                                 "count",
                                 "freq",
                                 "status",
                                 "service",
                                 "online",
                                 "avail",
                                 "prob"};
    while (const Record* row = table.Next())
    {
        const uint32_t number = index.Add(row->GetText(Term::STATE));
        if (number == states.size())
        {
            states.push_back({{row->GetText(Term::STATE)}, row->GetLine()});
        }
        ReadProbabilityOfState(*row, states[number], sum);
        ReadSampleSize(*row, draft.scenario.stateSamples);
        AddMembers(states[number].risk, reader.Read(*row));
    }
    reader.Finish();
    draft.hasDiscs = draft.hasDiscs || reader.HasReadDisc();
    return states;
}

/// @return whether they are a sample, as none has a probability
bool
CheckProbabilitiesOfStates(const std::vector<ListedState>& states, const Input& input)
{
    const auto hasOwn = [](const ListedState& state) { return state.probabilityLine > 0; };
    const auto with = std::find_if(states.begin(), states.end(), hasOwn);
    const auto without = std::find_if_not(states.begin(), states.end(), hasOwn);
    if (with != states.end() && without != states.end())
    {
        input.Refuse(
            without->firstLine,
            "state {} has no probability, and {} on line {} has one; give all states one, or none",
            Quote(without->risk.name),
            Quote(with->risk.name),
            with->probabilityLine);
    }
    return with == states.end();
}
} // namespace

void
ReadStates(Draft& draft, Input& input)
{
    std::vector<ListedState> states = ListStates(draft, input);
    const bool isSample = CheckProbabilitiesOfStates(states, input);
    if (isSample && draft.scenario.stateSamples != 0)
    {
        input.Refuse(1,
                     "state_samples needs the states' probabilities; without those, each state is "
                     "one sample");
    }
    std::vector<Scenario::Risk>& risks = draft.scenario.risks;
    const size_t first = risks.size();
    std::map<std::vector<EventSet>, size_t> places; // By members: among the risks.
    size_t quiet = 0;
    for (ListedState& state : states)
    {
        std::vector<EventSet> members;
        for (Network::Event::Kind kind : MEMBER_KINDS)
        {
            EventSet& own = GetMembers(state.risk, kind);
            std::sort(own.begin(), own.end());
            own.erase(std::unique(own.begin(), own.end()), own.end());
            members.push_back(own);
        }
        if (state.risk.supplies.empty() && state.risk.nodes.empty() && state.risk.links.empty())
        {
            ++quiet;
            continue;
        }
        state.risk.isState = true;
        state.risk.probability = isSample ? 1 : state.risk.probability;
        if (const auto [place, isNew] = places.emplace(std::move(members), risks.size()); isNew)
        {
            risks.push_back(std::move(state.risk));
        }
        else
        {
            risks[place->second].probability += state.risk.probability;
        }
    }
    if (places.empty())
    {
        input.Refuse(1,
                     "no state has a member; give a row for each supply, node or link that is down "
                     "in a state, and not a column");
    }
    for (size_t i = first; i < risks.size(); ++i)
    {
        risks[i].probability =
            std::min(1.0, risks[i].probability / static_cast<double>(isSample ? states.size() : 1));
    }

    draft.scenario.stateSamples = isSample ? states.size() : draft.scenario.stateSamples;
    input.summary.remarks.push_back(Text("{}{}: {} with nothing down, and {} with something",
                                         Count(states.size(), "state"),
                                         isSample ? " that count equally" : "",
                                         quiet,
                                         Count(places.size(), "distinct one")));
    if (isSample && quiet == 0)
    {
        Warn(input.name,
             ": the states have no probabilities and each has something down, so something always "
             "is; give a sample with nothing down a row with just its name");
    }
}
} // namespace ns3::supply
