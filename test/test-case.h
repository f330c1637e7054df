// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_TEST_CASE_H
#define SUPPLY_ROUTING_TEST_CASE_H

#include "model/support/message.h"

#include "ns3/test.h"

#include <cmath>
#include <functional>
#include <map>
#include <memory>
#include <string>
#include <vector>

namespace ns3::supply::test
{
/// A case that fails on an Error that it does not catch, and leaves no simulation, attribute
/// default or run number behind for the next case.
class SupplyTestCase : public TestCase
{
  protected:
    explicit SupplyTestCase(const std::string& name);

    /// The body of the case.
    virtual void Test() = 0;

    /// Writes a file in the case's temporary folder and returns its path.
    std::string WriteFile(const std::string& name, const std::string& content);

    /// ns-3's macros call this by name, so every message gains the context. Only the first few
    /// failures are kept, as one fault can fail a loop for thousands of seeds.
    void ReportTestFailure(const std::string& condition,
                           const std::string& actual,
                           const std::string& limit,
                           const std::string& message,
                           const std::string& file,
                           int32_t line);

  private:
    void DoRun() final;

    int m_failures{0};
};

/// Adds a case to the suite of its file, which for NAME-test-suite.cc is supply-routing-NAME. The
/// first case of a file creates the suite, and the cases run in the order of their declarations.
/// @return false if CanRun() has turned the suite down
bool Register(const std::string& file, std::unique_ptr<TestCase> testCase);

// NOLINTBEGIN(bugprone-macro-parentheses): a class's name cannot stand in parentheses.

/// Declares a case, whose body follows in braces.
#define SUPPLY_TEST(Name) SUPPLY_TEST_WITH(SupplyTestCase, Name)

/// Declares a case that can use the members of a fixture. That is a class which derives from
/// SupplyTestCase and inherits its constructor.
#define SUPPLY_TEST_WITH(Fixture, Name)                                                            \
    class Name : public Fixture                                                                    \
    {                                                                                              \
      public:                                                                                      \
        Name()                                                                                     \
            : Fixture(#Name)                                                                       \
        {                                                                                          \
        }                                                                                          \
                                                                                                   \
      private:                                                                                     \
        void Test() override;                                                                      \
    };                                                                                             \
    [[maybe_unused]] const bool g_has##Name = Register(__FILE__, std::make_unique<Name>());        \
    void Name::Test()

// NOLINTEND(bugprone-macro-parentheses)

/// Names the seed or the variant that the following assertions are about.
void SetContext(const std::string& context);

/// The message of the Error that the action throws, or "no error".
std::string ErrorOf(const std::function<void()>& action);

/// What the action writes to standard error.
std::string WarningsOf(const std::function<void()>& action);

/// Whether a program that a suite needs is in PATH. ns-3 cannot mark a suite as skipped and would
/// report it as passed, so a suite that cannot run is never constructed. Call this above
/// the suite's first case.
bool CanRun(const std::string& suite, const std::string& program);

/// The suites that CanRun() turned down, each with the program that it lacks.
std::map<std::string, std::string>& SkippedSuites();

/// An expected value for NS_TEST_EXPECT_MSG_EQ that equals any number from low to high. NaN is in
/// no range, whereas NS_TEST_EXPECT_MSG_EQ_TOL accepts it.
struct Range
{
    double low;
    double high;
};

Range Between(double low, double high);

/// Within a fraction of a value. An absolute tolerance would accept 0 for a tiny probability.
Range Near(double expected, double fraction);

bool operator==(double value, const Range& range);
std::ostream& operator<<(std::ostream& stream, const Range& range);

/// An expected value for NS_TEST_EXPECT_MSG_EQ that equals any text with this part in it.
struct Excerpt
{
    std::string part;
};

Excerpt Containing(const std::string& part);

bool operator==(const std::string& text, const Excerpt& excerpt);
std::ostream& operator<<(std::ostream& stream, const Excerpt& excerpt);

/// Lets ns-3's macros print paths and other lists.
template <typename Item>
std::ostream&
operator<<(std::ostream& stream, const std::vector<Item>& items)
{
    stream << '{';
    for (size_t i = 0; i < items.size(); ++i)
    {
        stream << (i == 0 ? "" : ", ") << items[i];
    }
    return stream << '}';
}
} // namespace ns3::supply::test

#endif // SUPPLY_ROUTING_TEST_CASE_H
