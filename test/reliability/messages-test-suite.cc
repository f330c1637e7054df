// SPDX-License-Identifier: GPL-2.0-only

#include "test/test-case.h"

namespace ns3::supply::test
{
namespace
{
SUPPLY_TEST(OnlyALiteralHasGaps)
{
    const std::string name = "a {} b";
    NS_TEST_EXPECT_MSG_EQ(Text("line ", 3, ": {} of {}", 1, "two", '.'),
                          "line 3: 1 of two.",
                          "gaps");
    NS_TEST_EXPECT_MSG_EQ(Text(name, ": {} and {}", name, 5),
                          "a {} b: a {} b and 5",
                          "a user's text");
    NS_TEST_EXPECT_MSG_EQ(ErrorOf([] { Refuse("{} is {}, not 1", Option{"rate"}, 2); }),
                          "'rate' is 2, not 1",
                          "an option");
}
} // namespace
} // namespace ns3::supply::test
