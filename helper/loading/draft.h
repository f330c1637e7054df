// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_DRAFT_H
#define SUPPLY_ROUTING_DRAFT_H

#include "helper/io/record.h"
#include "model/scenario/disc.h"
#include "model/scenario/name-index.h"

#include <functional>

namespace ns3::supply
{
/// A disc of a risk, which strikes new links too.
struct RiskDisc
{
    Disc disc;
    uint32_t risk;
    double linkFragility;
};

/// Gives the text of the file that a path names.
using FileOpener = std::function<TextFile(const std::string& path)>;

/// A scenario that is being loaded, with what its later files need to know of the earlier ones.
struct Draft
{
    /// Opens a file with the user's renamings of columns, has it read, and adds its summary to the
    /// scenario's provenance. Does nothing if the path is empty.
    /// @param role the option that names it
    void Read(const std::string& path,
              const char* role,
              const std::function<void(Draft&, Input&)>& read);

    /// The supplies by name. One that was skipped or told apart is refused with that reason.
    NameIndex IndexSupplies() const;

    /// A row's position, which it gives in the units of the topology's file, unless it has plane_x
    /// and plane_y.
    std::optional<Position> ReadPosition(const Record& row) const;

    Scenario scenario;
    FileOpener open{TextFile::Read};
    double defaultProbability{0.01};         ///< For supplies that state none.
    std::vector<Renaming> renamings{};       ///< Of columns, in any of the files.
    std::set<uint32_t> withOwnProbability{}; ///< The supplies that state one.
    /// Names in the supplies table that no supply has, each with the reason.
    std::vector<std::pair<std::string, std::string>> lostNames{};
    std::vector<RiskDisc> riskDiscs{};
    bool hasDraws{false}; ///< The supplies' places or the dependencies were drawn at random.
    bool hasDiscs{false}; ///< Risks or events strike what lies in some disc.
    /// Whether positions in tables are degrees. They are unless the topology is on a plane.
    bool isGeographic{true};
    double kilometresPerUnit{1}; ///< Of the topology's coordinates, if those are on a plane.
    /// Bits a second for a demand that states no unit, if the topology's file gives one.
    std::optional<double> trafficUnit{};
    bool mayShareCapacity{false}; ///< A link's capacity may be meant for both ways together.
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_DRAFT_H
