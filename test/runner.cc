// SPDX-License-Identifier: GPL-2.0-only

#include "test-case.h"

#include <algorithm>

int
main(int argc, char* argv[])
{
    constexpr int SKIPPED = 77; // The status that CMakeLists.txt tells ctest to count as a skip.
    for (const auto& [suite, program] : ns3::supply::test::SkippedSuites())
    {
        if (std::count(argv, argv + argc, "--suite=" + suite) > 0)
        {
            std::cout << "  SKIP " << suite << ": " << program << " is not installed\n";
            return SKIPPED;
        }
    }
    return ns3::TestRunner::Run(argc, argv);
}
