// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_LINEAR_PROGRAM_H
#define SUPPLY_ROUTING_LINEAR_PROGRAM_H

#include "ns3/supply-route.h"

#include <map>
#include <sstream>

namespace ns3::supply
{
/**
 * A mixed-integer program in the LP file format, solved by running the cbc program. CBC's licence
 * does not allow linking it with ns-3. Variables are non-negative unless declared binary.
 */
class LinearProgram
{
  public:
    using Sum = std::map<std::string, int>; ///< Coefficients by variable.

    struct Solution
    {
        int objective;                        ///< Rounded.
        std::map<std::string, double> values; ///< Those that are not zero.
    };

    /// @param relation "<=", ">=" or "="
    void Require(const Sum& sum, const char* relation, int bound);

    void DeclareBinary(const std::string& variable);

    /// Solves to optimality, and keeps the program in options.lpFile if that is set.
    /// @throws Error on any other outcome.
    Solution Minimise(Sum objective, const RouteOptions& options) const;

  private:
    std::ostringstream m_constraints;
    std::ostringstream m_binaries;
    size_t m_rows{0};
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_LINEAR_PROGRAM_H
