// SPDX-License-Identifier: GPL-2.0-only

#include "linear-program.h"

#include "model/support/message.h"
#include "model/support/output-file.h"
#include "model/support/scratch.h"
#include "model/support/solver-process.h"
#include "model/support/study-files.h"

#include <algorithm>
#include <cmath>
#include <fstream>

namespace ns3::supply
{
namespace
{
constexpr uint64_t STEPS_PER_SOLVER_NODE = 1000;

void
WriteSum(std::ostream& out, const LinearProgram::Sum& sum)
{
    size_t terms = 0;
    for (const auto& [variable, coefficient] : sum) // Readers limit the length of a line.
    {
        out << (coefficient < 0 ? " - " : " + ") << std::abs(coefficient) << ' ' << variable
            << (++terms % 8 == 0 ? "\n" : "");
    }
}

LinearProgram::Solution
ReadSolution(const std::string& path)
{
    std::ifstream file(path);
    std::string verdict;
    if (!std::getline(file, verdict))
    {
        Refuse("the solver wrote no solution");
    }
    if (verdict.find("nfeasible") != std::string::npos)
    {
        Refuse("the solver found the integer program infeasible: ", verdict);
    }
    if (verdict.rfind("Optimal", 0) != 0)
    {
        Refuse("the solver did not finish (", verdict, "); raise the work limit");
    }
    LinearProgram::Solution solution{};
    double objective = 0;
    std::istringstream(verdict.substr(verdict.rfind(' ') + 1)) >> objective;
    solution.objective = static_cast<int>(std::lround(objective));
    std::string index;
    std::string variable;
    double reducedCost = 0;
    for (double value = 0; file >> index >> variable >> value >> reducedCost;)
    {
        solution.values[variable] = value;
    }
    if (!file.eof())
    {
        Refuse("the solver's solution cannot be read");
    }
    return solution;
}
} // namespace

void
LinearProgram::Require(const Sum& sum, const char* relation, int bound)
{
    m_constraints << " c" << m_rows++ << ':';
    WriteSum(m_constraints, sum);
    m_constraints << ' ' << relation << ' ' << bound << '\n';
}

void
LinearProgram::DeclareBinary(const std::string& variable)
{
    m_binaries << ' ' << variable << '\n';
}

LinearProgram::Solution
LinearProgram::Minimise(Sum objective, const RouteOptions& options) const
{
    objective["zero"] = 1; // The format has no empty objective and no empty list of binaries.
    std::ostringstream text;
    text << "Minimize\n objective:";
    WriteSum(text, objective);
    text << "\nSubject To\n"
         << m_constraints.str() << " unused: zero = 0\nBinaries\n zero\n"
         << m_binaries.str() << "End\n";
    if (!options.lpFile.empty())
    {
        OutputFile kept(options.lpFile);
        kept.stream << text.str();
        StudyFiles::ReportFailures({kept.Commit()});
    }

    const Scratch scratch;
    const std::string program = scratch.Write("program.lp", text.str());
    const uint64_t nodes = std::min<uint64_t>(options.workLimit / STEPS_PER_SOLVER_NODE, INT32_MAX);
    RunSolver({options.solver,
               program,
               "maxNodes",
               Text(nodes),
               "solve",
               "solution",
               scratch.PathOf("solution")});
    return ReadSolution(scratch.PathOf("solution"));
}
} // namespace ns3::supply
