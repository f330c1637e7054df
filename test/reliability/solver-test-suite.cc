// SPDX-License-Identifier: GPL-2.0-only

#include "model/search/linear-program.h"
#include "route-test-case.h"

#include <memory>

namespace ns3::supply::test
{
namespace
{

class IntegerProgramsHaveTheLargestThenFewestCuts : public RouteTestCase
{
  public:
    IntegerProgramsHaveTheLargestThenFewestCuts()
        : RouteTestCase("IntegerProgramsHaveTheLargestThenFewestCuts")
    {
    }

  private:
    void Test() override
    {
        CheckCuts(150, Algorithm::ILP, 1);
        CheckCuts(150, Algorithm::ILP_PAIR, 2);
    }
};

class InfeasibleProgramIsAnError : public RouteTestCase
{
  public:
    InfeasibleProgramIsAnError()
        : RouteTestCase("InfeasibleProgramIsAnError")
    {
    }

  private:
    void Test() override
    {
        LinearProgram program;
        program.DeclareBinary("x");
        program.Require({{"x", 1}}, ">=", 2);
        const LinearProgram::Sum objective{{"x", 1}};
        NS_TEST_EXPECT_MSG_EQ(ErrorOf([&] { program.Minimise(objective, {}); }),
                              Containing("infeasible"),
                              "wrong error");
    }
};

class SolverTestSuite : public TestSuite
{
  public:
    SolverTestSuite()
        : TestSuite("supply-routing-solver", Type::UNIT)
    {
        AddTestCase(new IntegerProgramsHaveTheLargestThenFewestCuts);
        AddTestCase(new InfeasibleProgramIsAnError);
    }
};

const auto g_solverTestSuite =
    CanRun("supply-routing-solver", "cbc") ? std::make_unique<SolverTestSuite>() : nullptr;
} // namespace
} // namespace ns3::supply::test
