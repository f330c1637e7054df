// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_TEST_CUTS_H
#define SUPPLY_ROUTING_TEST_CUTS_H

#include "test/testbed.h"

#include "ns3/channel-list.h"

namespace ns3::supply::test
{
/// A testbed's links are numbered in the order in which they were made.
inline Ptr<Channel>
ChannelOf(uint32_t link)
{
    return ChannelList::GetChannel(link);
}

/// Cuts a link for a while.
inline void
Cut(const Testbed& bed, uint32_t link, double from, double to)
{
    bed.injector->FailLink(ChannelOf(link), Seconds(from));
    bed.injector->RepairLink(ChannelOf(link), Seconds(to));
}
} // namespace ns3::supply::test

#endif // SUPPLY_ROUTING_TEST_CUTS_H
