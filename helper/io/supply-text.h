// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_TEXT_H
#define SUPPLY_TEXT_H

#include "ns3/data-rate.h"
#include "ns3/nstime.h"

#include <string>
#include <vector>

namespace ns3::supply
{
/**
 * @ingroup supply-routing
 * Reading what a user typed, for programs like supply-sim. Where ns-3 would abort or misread, these
 * throw Error.
 */
namespace text
{
/**
 * Reads a number.
 * @param typed such as 0.01, 1e-2 or 1%
 * @return the number
 */
double ReadNumber(const std::string& typed);

/**
 * Reads a time from 0 to 1e9 s.
 * @param typed such as 50ms; a bare number is seconds
 * @return the time
 */
Time ReadTime(const std::string& typed);

/**
 * Reads a bit rate.
 * @param typed such as 100Mbps; a bare number is bits a second
 * @return the rate
 */
DataRate ReadRate(const std::string& typed);

/**
 * Reads a list.
 * @param typed items between commas, quoted as in CSV
 * @return the items
 */
std::vector<std::string> ReadList(const std::string& typed);

/**
 * Sets the default of an attribute, or a global value. An attribute's enumerator may be in any
 * case.
 * @param name such as ns3::SupplyRouting::Protection or RngRun
 * @param typed the value
 * @return false if nothing has that name
 */
bool SetDefault(const std::string& name, const std::string& typed);

/**
 * Prepares text for a message.
 * @param typed any text
 * @return the text in quotes, shortened and on one line
 */
std::string Quoted(const std::string& typed);

/**
 * Guesses what a mistyped name meant.
 * @param typed a name that is unknown
 * @param known the names that there are
 * @return "; did you mean 'x'?", or nothing if no known name is close
 */
std::string Suggestion(const std::string& typed, const std::vector<std::string>& known);
} // namespace text
} // namespace ns3::supply

#endif // SUPPLY_TEXT_H
