// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ERROR_H
#define SUPPLY_ERROR_H

#include <stdexcept>

/**
 * \defgroup supply-routing Supply routing
 * Routers that depend on supply nodes: reliable routes, failures and measured delivery.
 */

namespace ns3::supply
{
/**
 * \ingroup supply-routing
 * What the module throws for bad input and for work that it cannot finish. The message is meant
 * for the user; for a file it reads "file:line: cause".
 */
class Error : public std::runtime_error
{
  public:
    using std::runtime_error::runtime_error;
};
} // namespace ns3::supply

#endif // SUPPLY_ERROR_H
