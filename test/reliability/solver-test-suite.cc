// SPDX-License-Identifier: GPL-2.0-only

#include "model/search/linear-program.h"
#include "route-test-case.h"

namespace ns3::supply::test
{
namespace
{
[[maybe_unused]] const bool g_hasSolver = CanRun("supply-routing-solver", "cbc");

SUPPLY_TEST_WITH(RouteTestCase, IntegerProgramsHaveTheLargestThenFewestCuts)
{
    CheckCuts(150, Algorithm::ILP, 1);
    CheckCuts(150, Algorithm::ILP_PAIR, 2);
}

SUPPLY_TEST_WITH(RouteTestCase, InfeasibleProgramIsAnError)
{
    LinearProgram program;
    program.DeclareBinary("x");
    program.Require({{"x", 1}}, ">=", 2);
    const LinearProgram::Sum objective{{"x", 1}};
    NS_TEST_EXPECT_MSG_EQ(ErrorOf([&] { program.Minimise(objective, {}); }),
                          Containing("infeasible"),
                          "wrong error");
}
} // namespace
} // namespace ns3::supply::test
