// SPDX-License-Identifier: GPL-2.0-only

// Reads numbers without ns-3, so that it can run against a standard library that ns-3 was not built
// with.

#include "model/support/text.h"

#include <iostream>
#include <utility>

int
main()
{
    using ns3::supply::FromNumber;
    using ns3::supply::ToNumber;
    int failures = 0;
    for (const auto& [text, value] : {std::pair{"0.1", 0.1},
                                      {"+2", 2.0},
                                      {"-.5", -0.5},
                                      {"1e-300", 1e-300},
                                      {"5E+3", 5e3},
                                      {"5e-324", 5e-324}})
    {
        if (ToNumber(text) != value || ToNumber(FromNumber(value)) != value)
        {
            std::cout << "  FAIL " << text << " is misread\n";
            ++failures;
        }
    }
    for (const char* text :
         {"", "1x", "1 ", " 1", "0x10", "inf", "nan", "1e999", "1e-999", "1e", "1,5", "++1", "-"})
    {
        if (ToNumber(text))
        {
            std::cout << "  FAIL '" << text << "' is taken for a number\n";
            ++failures;
        }
    }
    return failures == 0 ? 0 : 1;
}
