// SPDX-License-Identifier: GPL-2.0-only

#include "check.h"

#include "ns3/config.h"
#include "ns3/simulator.h"
#include "ns3/test.h"

#include <filesystem>
#include <fstream>
#include <iomanip>
#include <map>
#include <memory>
#include <sstream>
#include <unistd.h>

namespace ns3::supply::test
{
namespace
{
class FunctionCase;
FunctionCase* g_running = nullptr;

class FunctionCase : public TestCase
{
  public:
    FunctionCase(const char* name, void (*body)())
        : TestCase(name),
          m_body(body)
    {
    }

    void Fail(const std::string& what, const char* file, int line)
    {
        if (++m_failures <= 5)
        {
            std::cout << file << ':' << line << ": " << what << ' ' << context << std::endl;
            ReportTestFailure(what, "", "", context, file, line);
        }
    }

    using TestCase::CreateTempDirFilename;
    std::string context;

  private:
    void DoRun() override
    {
        g_running = this;
        const std::string error = ErrorOf(m_body);
        if (error != "no error")
        {
            Fail("unexpected error: " + error, __FILE__, __LINE__);
        }
        Simulator::Destroy();
        Config::Reset();
    }

    void (*m_body)();
    int m_failures{0};
};

class FunctionSuite : public TestSuite
{
  public:
    explicit FunctionSuite(const std::string& name)
        : TestSuite(name, TestSuite::Type::UNIT)
    {
    }

    using TestSuite::AddTestCase;
};
} // namespace

bool
Register(const char* file, const char* name, void (*body)())
{
    static std::map<std::string, FunctionSuite> suites;
    const std::string base = std::filesystem::path(file).filename();
    const std::string suite = "supply-routing-" + base.substr(0, base.rfind("-test-suite"));
    suites.try_emplace(suite, suite).first->second.AddTestCase(new FunctionCase(name, body));
    return true;
}

void
Report(bool ok, const std::function<std::string()>& describe, const char* file, int line)
{
    if (!ok)
    {
        g_running->Fail(describe(), file, line);
    }
}

void
SetContext(const std::string& context)
{
    g_running->context = context;
}

void
CheckRange(double value, double low, double high, const char* text, const char* file, int line)
{
    const auto describe = [&] {
        return Text(std::setprecision(15), text, " is ", value, ", not in [", low, ", ", high, "]");
    };
    Report(value >= low && value <= high, describe, file, line);
}

void
CheckHas(const std::string& text, const std::string& part, const char* file, int line)
{
    Report(
        text.find(part) != std::string::npos,
        [&] { return Text("'", text.substr(0, 900), "' lacks '", part, "'"); },
        file,
        line);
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

std::string
WriteFile(const std::string& name, const std::string& content)
{
    std::string path = g_running->CreateTempDirFilename(name);
    std::ofstream(path, std::ios::binary) << content;
    return path;
}

bool
HaveSolver()
{
    const char* path = std::getenv("PATH");
    std::istringstream folders(path ? path : "");
    for (std::string folder; std::getline(folders, folder, ':');)
    {
        if (access((folder + "/cbc").c_str(), X_OK) == 0)
        {
            return true;
        }
    }
    std::cout << "  SKIP " << g_running->GetName() << ": cbc is not installed" << std::endl;
    return false;
}
} // namespace ns3::supply::test
