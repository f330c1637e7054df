// SPDX-License-Identifier: GPL-2.0-only

#include "integer-programs.h"

#include "../support/message.h"
#include "bounds.h"
#include "corridor.h"
#include "linear-program.h"
#include "shortest-paths.h"

#include <algorithm>
#include <map>
#include <set>

namespace ns3::supply
{
namespace
{
constexpr size_t MOST_GROUPS_FOR_PAIR = 2000; ///< The program has a row for each two groups.

/// The flow of path k over an arc.
std::string
Arc(const Corridor& corridor, size_t k, uint32_t from, uint32_t to)
{
    return Text('x', k + 1, '_', corridor.original[from], '_', corridor.original[to]);
}

/// Whether path k visits a group.
std::string
Visits(size_t k, uint32_t group)
{
    return Text('b', k + 1, '_', group);
}

LinearProgram::Sum
Inflow(const Corridor& corridor, size_t k, uint32_t node)
{
    LinearProgram::Sum sum;
    for (uint32_t from : corridor.neighbours[node])
    {
        sum[Arc(corridor, k, from, node)] = 1;
    }
    return sum;
}

/// One unit of flow from source to target, which marks the groups that it passes.
void
AddPath(LinearProgram& program, const Corridor& corridor, size_t k, bool wholeArcs)
{
    for (uint32_t node = 0; node < corridor.Size(); ++node)
    {
        LinearProgram::Sum balance = Inflow(corridor, k, node);
        for (uint32_t to : corridor.neighbours[node])
        {
            balance[Arc(corridor, k, node, to)] = -1;
            if (wholeArcs)
            {
                program.DeclareBinary(Arc(corridor, k, node, to));
            }
        }
        program.Require(balance, "=", (node == corridor.target) - (node == corridor.source));
        if (corridor.group[node] != Corridor::NO_GROUP)
        {
            LinearProgram::Sum marked = Inflow(corridor, k, node);
            marked[Visits(k, corridor.group[node])] = -1;
            program.Require(marked, "<=", 0);
        }
    }
    for (uint32_t group = 0; group < corridor.supplies.size(); ++group)
    {
        program.DeclareBinary(Visits(k, group));
    }
    for (uint32_t group : corridor.endGroups)
    {
        program.Require({{Visits(k, group), 1}}, "=", 1);
    }
}

void
AddPair(LinearProgram& program, const Corridor& corridor, bool disjoint)
{
    AddPath(program, corridor, 0, true);
    AddPath(program, corridor, 1, true);
    for (uint32_t node = 0; disjoint && node < corridor.Size(); ++node)
    {
        if (!corridor.unavoidable[node])
        {
            LinearProgram::Sum both = Inflow(corridor, 0, node);
            both.merge(Inflow(corridor, 1, node));
            program.Require(both, "<=", 1);
        }
    }
}

/// A flow may split or hold cycles, so take a simple path from its support.
Path
ReadPath(const Corridor& corridor, size_t k, const LinearProgram::Solution& solution)
{
    std::vector<uint8_t> closed(corridor.Size());
    for (uint32_t node = 0; node < corridor.Size(); ++node)
    {
        double inflow = 0;
        for (const auto& [arc, one] : Inflow(corridor, k, node))
        {
            inflow += solution.values.count(arc) != 0 ? solution.values.at(arc) : 0;
        }
        closed[node] = inflow < 1e-5 && node != corridor.source;
    }
    const Path path = corridor.AnyPath(closed);
    if (path.empty())
    {
        Refuse("the solver's solution holds no path");
    }
    return corridor.ToOriginal(path);
}

std::vector<SupplySet>
CutsOf(const Network& network, const std::vector<Path>& paths, const RouteOptions& options)
{
    return SmallestCuts(RouteHazards(network, paths, options.endsFail));
}

void
Verify(const std::vector<SupplySet>& cuts, size_t size, int count)
{
    if (static_cast<int>(cuts.size()) != count || (!cuts.empty() && cuts[0].size() != size))
    {
        Refuse("the solver's route does not have the cuts that the solver reports");
    }
}

/// Calls visit(cut, row) for each two groups, where the row sums to 2 if the paths visit them.
template <typename Visit>
void
ForEachCut(const Corridor& corridor, Visit visit)
{
    for (uint32_t a = 0; a < corridor.supplies.size(); ++a)
    {
        for (uint32_t b = 0; b < corridor.supplies.size(); ++b)
        {
            visit(Union(corridor.supplies[a], corridor.supplies[b]),
                  LinearProgram::Sum{{Visits(0, a), 1}, {Visits(1, b), 1}});
        }
    }
}

/// The first stage: d + 1, or more than any cut's size if a pair exists that nothing can break.
size_t
LargestCutSize(const Corridor& corridor,
               RouteOptions options,
               const std::vector<SupplySet>& widestCuts)
{
    // No pair resists more than twice what the widest path does.
    size_t most = widestCuts.empty() ? 1 : 2 * widestCuts[0].size();
    for (size_t g = 0; widestCuts.empty() && g < corridor.supplies.size(); ++g)
    {
        most = std::max(most, 2 * corridor.supplies[g].size() + 1);
    }

    LinearProgram program;
    AddPair(program, corridor, options.disjoint);
    program.Require({{"d", 1}}, "<=", static_cast<int>(most) - 1);
    ForEachCut(corridor, [&](const SupplySet& cut, LinearProgram::Sum row) {
        if (cut.size() < most)
        {
            const auto slack = static_cast<int>(most - cut.size()); // The least M that will do.
            for (auto& term : row)
            {
                term.second = slack;
            }
            row["d"] = 1;
            program.Require(row, "<=", static_cast<int>(cut.size()) - 1 + 2 * slack);
        }
    });
    options.lpFile += options.lpFile.empty() ? "" : ".stage1.lp";
    return 1 - program.Minimise({{"d", -1}}, options).objective;
}
} // namespace

Path
FewestCutsPath(const Network& network, const Path& widest, const RouteOptions& options)
{
    const Corridor corridor(network, widest.front(), widest.back(), options.endsFail);
    const std::vector<SupplySet> cuts = CutsOf(network, {widest}, options);
    const size_t size = cuts.empty() ? SIZE_MAX : cuts[0].size();
    LinearProgram program;
    AddPath(program, corridor, 0, false);
    LinearProgram::Sum count;
    for (uint32_t group = 0; group < corridor.supplies.size(); ++group)
    {
        if (corridor.supplies[group].size() < size)
        {
            program.Require({{Visits(0, group), 1}}, "=", 0);
        }
        else if (corridor.supplies[group].size() == size)
        {
            count[Visits(0, group)] = 1;
        }
    }
    const LinearProgram::Solution solution = program.Minimise(count, options);
    Path path = ReadPath(corridor, 0, solution);
    Verify(CutsOf(network, {path}, options), size, solution.objective);
    return path;
}

std::vector<Path>
FewestCutsPair(const Network& network, const std::vector<Path>& start, const RouteOptions& options)
{
    const Corridor corridor(network, start[0].front(), start[0].back(), options.endsFail);
    if (corridor.supplies.size() > MOST_GROUPS_FOR_PAIR)
    {
        Refuse("ilp-pair handles at most ",
               MOST_GROUPS_FOR_PAIR,
               " distinct sets of supplies, not ",
               corridor.supplies.size(),
               "; use optimal-pair");
    }
    const Path widest = MaxCapacityPath(network, start[0].front(), start[0].back());
    const size_t size = LargestCutSize(corridor, options, CutsOf(network, {widest}, options));

    LinearProgram program;
    AddPair(program, corridor, options.disjoint);
    std::map<SupplySet, std::string> names;
    LinearProgram::Sum count;
    ForEachCut(corridor, [&](const SupplySet& cut, LinearProgram::Sum row) {
        if (cut.size() == size)
        {
            const auto [name, isNew] = names.emplace(cut, Text('h', names.size()));
            if (isNew)
            {
                program.DeclareBinary(name->second);
                count[name->second] = 1;
            }
            row[name->second] = -1;
        }
        if (cut.size() <= size)
        {
            program.Require(row, "<=", 1);
        }
    });
    const LinearProgram::Solution solution = program.Minimise(count, options);
    std::vector<Path> pair{ReadPath(corridor, 0, solution), ReadPath(corridor, 1, solution)};
    Verify(CutsOf(network, pair, options), size, solution.objective);
    const auto isShared = [&](uint32_t node) {
        return std::count(start[1].begin(), start[1].end(), node) != 0 &&
               std::count(start[0].begin(), start[0].end(), node) != 0;
    };
    for (uint32_t node : pair[0])
    {
        if (options.disjoint && !isShared(node) &&
            std::count(pair[1].begin(), pair[1].end(), node) != 0)
        {
            Refuse("the solver's paths are not disjoint");
        }
    }
    // Between neighbours every pair with their link is optimal; prefer one with a real backup.
    return start[0].size() == 2 ? start : pair;
}
} // namespace ns3::supply
