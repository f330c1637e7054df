// SPDX-License-Identifier: GPL-2.0-only

#include "test-case.h"

#include "ns3/abort.h"
#include "ns3/config.h"
#include "ns3/rng-seed-manager.h"
#include "ns3/simulator.h"

#include <fstream>
#include <iomanip>
#include <sstream>
#include <unistd.h>

namespace ns3::supply::test
{
namespace
{
constexpr int MOST_FAILURES = 5;

std::string g_context;

/// A suite that Register() can add cases to.
class FileSuite : public TestSuite
{
  public:
    explicit FileSuite(const std::string& name)
        : TestSuite(name, Type::UNIT)
    {
    }

    using TestSuite::AddTestCase;
};
} // namespace

SupplyTestCase::SupplyTestCase(const std::string& name)
    : TestCase(name)
{
}

void
SupplyTestCase::DoRun()
{
    const uint64_t run = RngSeedManager::GetRun();
    SetContext("");
    const std::string error = ErrorOf([this] { Test(); });
    NS_TEST_EXPECT_MSG_EQ(error, "no error", "the case ended early");
    Simulator::Destroy();
    Config::Reset();
    RngSeedManager::SetRun(run);
}

std::string
SupplyTestCase::WriteFile(const std::string& name, const std::string& content)
{
    std::string path = CreateTempDirFilename(name);
    std::ofstream(path, std::ios::binary) << content;
    return path;
}

void
SupplyTestCase::ReportTestFailure(const std::string& condition,
                                  const std::string& actual,
                                  const std::string& limit,
                                  const std::string& message,
                                  const std::string& file,
                                  int32_t line)
{
    if (++m_failures <= MOST_FAILURES)
    {
        const std::string full = g_context.empty() ? message : g_context + ": " + message;
        TestCase::ReportTestFailure(condition, actual, limit, full, file, line);
    }
}

bool
Register(const std::string& file, std::unique_ptr<TestCase> testCase)
{
    // This runs before main(), when a variable outside the function might not be constructed yet.
    static std::map<std::string, FileSuite> suites;

    const std::string base = file.substr(file.find_last_of("/\\") + 1);
    const size_t end = base.rfind("-test-suite.cc");
    NS_ABORT_MSG_IF(end == std::string::npos, file << " has a case, and is no NAME-test-suite.cc");
    const std::string name = "supply-routing-" + base.substr(0, end);
    if (SkippedSuites().count(name) > 0)
    {
        return false;
    }
    suites.try_emplace(name, name).first->second.AddTestCase(testCase.release());
    return true;
}

void
SetContext(const std::string& context)
{
    g_context = context;
}

std::string
ErrorOf(const std::function<void()>& action)
{
    try
    {
        action();
    }
    catch (const Error& error)
    {
        return error.what();
    }
    return "no error";
}

std::string
WarningsOf(const std::function<void()>& action)
{
    std::ostringstream warnings;
    const auto restore = [](std::streambuf* buffer) { std::cerr.rdbuf(buffer); };
    const std::unique_ptr<std::streambuf, decltype(restore)> original(
        std::cerr.rdbuf(warnings.rdbuf()),
        restore);
    action();
    return warnings.str();
}

bool
CanRun(const std::string& suite, const std::string& program)
{
    const char* path = std::getenv("PATH");
    std::istringstream folders(path ? path : "");
    for (std::string folder; std::getline(folders, folder, ':');)
    {
        if (access(Text(folder, '/', program).c_str(), X_OK) == 0)
        {
            return true;
        }
    }
    SkippedSuites()[suite] = program;
    return false;
}

std::map<std::string, std::string>&
SkippedSuites()
{
    static std::map<std::string, std::string> suites;
    return suites;
}

Range
Between(double low, double high)
{
    return {low, high};
}

Range
Near(double expected, double fraction)
{
    return {expected * (1 - fraction), expected * (1 + fraction)};
}

bool
operator==(double value, const Range& range)
{
    return value >= range.low && value <= range.high;
}

std::ostream&
operator<<(std::ostream& stream, const Range& range)
{
    return stream << Text(std::setprecision(15), '[', range.low, ", ", range.high, ']');
}

Excerpt
Containing(const std::string& part)
{
    return {part};
}

bool
operator==(const std::string& text, const Excerpt& excerpt)
{
    return text.find(excerpt.part) != std::string::npos;
}

std::ostream&
operator<<(std::ostream& stream, const Excerpt& excerpt)
{
    return stream << "..." << excerpt.part << "...";
}
} // namespace ns3::supply::test
