// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_CHECK_H
#define SUPPLY_ROUTING_CHECK_H

#include "../model/support/message.h"

#include <cmath>
#include <functional>

// A test is a function, and its checks can be made from any helper. Each file of tests is one
// ns-3 TestSuite, and each test one TestCase that ends with Simulator::Destroy().
namespace ns3::supply::test
{
/// Adds a test to the suite named after its file: supply-routing-NAME for NAME-test-suite.cc.
bool Register(const char* file, const char* name, void (*body)());

/// Fails the running test unless ok.
void Report(bool ok, const std::function<std::string()>& describe, const char* file, int line);

/// Says which case of a loop the following checks are about.
void SetContext(const std::string& context);

/// The message of the Error that the action throws, or "no error".
std::string ErrorOf(const std::function<void()>& action);

/// What the action writes to standard error.
std::string WarningsOf(const std::function<void()>& action);

/// Writes a file in the test's temporary folder and returns its path.
std::string WriteFile(const std::string& name, const std::string& content);

/// Whether cbc is in PATH. If not, says that the test is skipped.
bool HaveSolver();

void CheckRange(double value,
                double low,
                double high,
                const char* text,
                const char* file,
                int line);

void CheckHas(const std::string& text, const std::string& part, const char* file, int line);
} // namespace ns3::supply::test

#define SUPPLY_TEST(name)                                                                          \
    void name();                                                                                   \
    [[maybe_unused]] const bool IS_REGISTERED_##name =                                             \
        ns3::supply::test::Register(__FILE__, #name, name);                                        \
    void name()

#define CHECK(...)                                                                                 \
    ns3::supply::test::Report(                                                                     \
        static_cast<bool>(__VA_ARGS__),                                                            \
        [] { return #__VA_ARGS__; },                                                               \
        __FILE__,                                                                                  \
        __LINE__)
#define CHECK_RANGE(value, low, high)                                                              \
    ns3::supply::test::CheckRange(value, low, high, #value, __FILE__, __LINE__)
#define CHECK_EQ(value, expected) CHECK_RANGE(value, expected, expected)
#define CHECK_CLOSE(value, expected, fraction)                                                     \
    CHECK_RANGE(value, (expected) * (1 - (fraction)), (expected) * (1 + (fraction)))
#define CHECK_HAS(text, part) ns3::supply::test::CheckHas(text, part, __FILE__, __LINE__)
#define CHECK_ERROR(statement, part) CHECK_HAS(ns3::supply::test::ErrorOf([&] { statement; }), part)

#endif // SUPPLY_ROUTING_CHECK_H
