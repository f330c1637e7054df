// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_TEST_CUTS_H
#define SUPPLY_ROUTING_TEST_CUTS_H

#include "test/testbed.h"

namespace ns3::supply::test
{
/// Cuts a link for a while.
inline void
Cut(const Testbed& bed, uint32_t link, double from, double to)
{
    bed.injector->FailLink(ChannelOf(link), Seconds(from));
    bed.injector->RepairLink(ChannelOf(link), Seconds(to));
}
} // namespace ns3::supply::test

#endif // SUPPLY_ROUTING_TEST_CUTS_H
