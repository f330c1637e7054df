// SPDX-License-Identifier: GPL-2.0-only

#include "integer-programs.h"

#include "linear-program.h"
#include "model/reliability/corridor.h"
#include "model/reliability/shortest-paths.h"
#include "model/reliability/smallest-cuts.h"
#include "model/support/message.h"
#include "model/support/output-file.h"

#include <algorithm>
#include <map>

namespace ns3::supply
{
namespace
{
constexpr size_t MOST_GROUPS_FOR_PAIR = 2000; ///< The program has a row for each two groups.

/// The flow of path k over an arc.
std::string
ArcVariable(const Corridor& corridor, size_t k, uint32_t from, uint32_t to)
{
    return Text('x', k + 1, '_', corridor.original[from], '_', corridor.original[to]);
}

/// Whether path k visits a group.
std::string
VisitVariable(size_t k, uint32_t group)
{
    return Text('b', k + 1, '_', group);
}

/// The flow of path k into a node.
LinearProgram::Sum
Inflow(const Corridor& corridor, size_t k, uint32_t node)
{
    LinearProgram::Sum sum;
    for (uint32_t from : corridor.neighbours[node])
    {
        sum[ArcVariable(corridor, k, from, node)] = 1;
    }
    return sum;
}

/// One unit of flow from source to target, which marks the groups that it passes.
/// @param wholeArcs whether the flow may not split
void
AddPath(LinearProgram& program, const Corridor& corridor, size_t k, bool wholeArcs)
{
    for (uint32_t node = 0; node < corridor.Size(); ++node)
    {
        LinearProgram::Sum balance = Inflow(corridor, k, node);
        for (uint32_t to : corridor.neighbours[node])
        {
            balance[ArcVariable(corridor, k, node, to)] = -1;
            if (wholeArcs)
            {
                program.DeclareBinary(ArcVariable(corridor, k, node, to));
            }
        }
        program.Require(balance, "=", (node == corridor.target) - (node == corridor.source));
        if (corridor.group[node] != Corridor::NO_GROUP)
        {
            LinearProgram::Sum marked = Inflow(corridor, k, node);
            marked[VisitVariable(k, corridor.group[node])] = -1;
            program.Require(marked, "<=", 0);
        }
    }
    for (uint32_t group = 0; group < corridor.supplies.size(); ++group)
    {
        program.DeclareBinary(VisitVariable(k, group));
    }
    for (uint32_t group : corridor.endGroups)
    {
        program.Require({{VisitVariable(k, group), 1}}, "=", 1);
    }
}

/// Two paths. If they are to be disjoint, at most one enters each node that can be avoided.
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
    return NameSmallestCuts(network, RouteHazards(network, paths, options.endsFail));
}

void
CheckCutsAgainstSolver(const std::vector<SupplySet>& cuts, size_t size, int count)
{
    if (static_cast<int>(cuts.size()) != count || (!cuts.empty() && cuts[0].size() != size))
    {
        Refuse("the solver's route does not have the cuts that the solver reports");
    }
}

/// @param start a pair that shares just the nodes that no path avoids
void
CheckDisjoint(const std::vector<Path>& pair, const std::vector<Path>& start)
{
    const auto isShared = [](const std::vector<Path>& paths, uint32_t node) {
        return std::count(paths[0].begin(), paths[0].end(), node) != 0 &&
               std::count(paths[1].begin(), paths[1].end(), node) != 0;
    };
    for (uint32_t node : pair[0])
    {
        Require(!isShared(pair, node) || isShared(start, node),
                "the solver's paths are not disjoint");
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
                  LinearProgram::Sum{{VisitVariable(0, a), 1}, {VisitVariable(1, b), 1}});
        }
    }
}

/// The first stage: d + 1, or more than any cut's size if a pair exists that nothing can break.
size_t
LargestCutSize(const Corridor& corridor,
               RouteOptions options,
               const std::vector<SupplySet>& widestCuts)
{
    // No pair resists more than twice what the widest path does. If nothing breaks that path, the
    // limit is set above the size of any cut.
    size_t most = widestCuts.empty() ? 1 : 2 * widestCuts[0].size();
    for (size_t g = 0; widestCuts.empty() && g < corridor.supplies.size(); ++g)
    {
        most = std::max(most, 2 * corridor.supplies[g].size() + 1);
    }

    LinearProgram program;
    AddPair(program, corridor, options.disjoint);
    program.Require({{"d", 1}}, "<=", static_cast<int>(most) - 1);
    // If the paths visit both groups, d is below the size of their cut. Otherwise the slack lifts
    // that limit to one that holds anyway.
    ForEachCut(corridor, [&](const SupplySet& cut, LinearProgram::Sum row) {
        if (cut.size() < most)
        {
            const auto slack = static_cast<int>(most - cut.size());
            for (auto& term : row)
            {
                term.second = slack;
            }
            row["d"] = 1;
            program.Require(row, "<=", static_cast<int>(cut.size()) - 1 + 2 * slack);
        }
    });
    // A pipe or a device has no place beside it, and gets only the last stage.
    const bool isKept = !options.lpFile.empty() && !NamesStream(options.lpFile);
    options.lpFile = isKept ? options.lpFile + ".stage1.lp" : "";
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
            program.Require({{VisitVariable(0, group), 1}}, "=", 0);
        }
        else if (corridor.supplies[group].size() == size)
        {
            count[VisitVariable(0, group)] = 1;
        }
    }
    const LinearProgram::Solution solution = program.Minimise(count, options);
    Path path = ReadPath(corridor, 0, solution);
    CheckCutsAgainstSolver(CutsOf(network, {path}, options), size, solution.objective);
    return path;
}

std::vector<Path>
FewestCutsPair(const Network& network, const std::vector<Path>& start, const RouteOptions& options)
{
    const Corridor corridor(network, start[0].front(), start[0].back(), options.endsFail);
    if (corridor.supplies.size() > MOST_GROUPS_FOR_PAIR)
    {
        Refuse("ilp-pair handles at most {} distinct sets of supplies, not {}; use optimal-pair",
               MOST_GROUPS_FOR_PAIR,
               corridor.supplies.size());
    }
    const Path widest = MaxCapacityPath(network, start[0].front(), start[0].back());
    const size_t size = LargestCutSize(corridor, options, CutsOf(network, {widest}, options));

    LinearProgram program;
    AddPair(program, corridor, options.disjoint);
    // The second stage forbids smaller cuts. Each of this size has a variable, which must be 1 if
    // the paths visit two groups that make it.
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
    CheckCutsAgainstSolver(CutsOf(network, pair, options), size, solution.objective);
    if (options.disjoint)
    {
        CheckDisjoint(pair, start);
    }
    // Between neighbours every pair with their link is optimal; prefer one with a real backup.
    return start[0].size() == 2 ? start : pair;
}
} // namespace ns3::supply
