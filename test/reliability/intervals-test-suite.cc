// SPDX-License-Identifier: GPL-2.0-only

#include "model/sampling/intervals.h"
#include "test/test-case.h"

#include <cmath>

namespace ns3::supply::test
{
namespace
{
SUPPLY_TEST(IntervalsAreMeaningfulWithoutFailures)
{
    NS_TEST_EXPECT_MSG_EQ(BinomialEstimate(1000, 0).high,
                          Near(1 - std::pow(0.025, 0.001), 1e-9),
                          "upper end without hits");
    NS_TEST_EXPECT_MSG_EQ(BinomialEstimate(1000, 1000).low,
                          Near(std::pow(0.025, 0.001), 1e-9),
                          "lower end with hits only");
    NS_TEST_EXPECT_MSG_EQ(WeightedEstimate(1000, 0, 0, 0, 10).high,
                          Near(10 * BinomialEstimate(1000, 0).high, 1e-9),
                          "weighted upper end without hits");
}
} // namespace
} // namespace ns3::supply::test
