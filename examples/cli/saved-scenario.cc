// SPDX-License-Identifier: GPL-2.0-only

#include "saved-scenario.h"

#include "helper/saving/saved-tables.h"
#include "model/support/message.h"
#include "model/support/output-file.h"

#include "ns3/supply-saved-scenario.h"
#include "ns3/supply-study.h"

#include <algorithm>
#include <boost/algorithm/string/replace.hpp>
#include <cctype>
#include <exception>
#include <filesystem>
#include <iostream>
#include <string>
#include <string_view>
#include <vector>

namespace ns3::supply
{
namespace
{
/// As one word of a POSIX shell.
std::string
QuoteForShell(const std::string& word)
{
    const bool isPlain = std::all_of(word.begin(), word.end(), [](unsigned char c) {
        return (c < 0x80 && std::isalnum(c) != 0) ||
               std::string_view("%+,-./=_").find(static_cast<char>(c)) != std::string_view::npos;
    });
    return isPlain ? word : '\'' + boost::replace_all_copy(word, "'", "'\\''") + '\'';
}

/// The scenario that --buy would give with the upgrades that the study has chosen.
Scenario
MakePurchases(const Scenario& scenario,
              const Results::Purchases& purchases,
              ScenarioOptions options)
{
    std::vector<uint32_t> bought;
    bought.reserve(purchases.chosen.size());
    options.buy.reserve(purchases.chosen.size());
    for (const Results::Purchases::Purchase& purchase : purchases.chosen)
    {
        bought.push_back(purchase.upgrade);
        options.buy.push_back(scenario.upgrades.at(purchase.upgrade).name);
    }
    Scenario upgraded = scenario.WithUpgrades(bought);
    if (options.events.empty() || upgraded.topology.links.size() == scenario.topology.links.size())
    {
        return upgraded;
    }
    // An event that names a disc or two ends strikes new links too, which only its file can tell.
    for (const Scenario::Input& input : scenario.provenance.inputs)
    {
        Require(!IsStream(input.file),
                input.file,
                ": cannot be read again to see which events strike the new links, so the scenario "
                "is not saved; give --buy");
    }
    const WarningLog quiet(true);
    return LoadScenario(options);
}

std::string
ListLoadingFlags(const ScenarioOptions& saved, const Settings& given)
{
    std::string flags;
    const auto add = [&](const std::string& name, const std::string& value) {
        flags += value.empty() ? "" : ' ' + QuoteForShell("--" + name + '=' + value);
    };
    for (const SavedTable& table : ListSavedTables())
    {
        add(table.option, saved.*table.member);
    }
    add("nodesBy", saved.nodesBy);
    // These stand in for cells that the tables leave empty, so a user might think them saved.
    for (const char* name : {"linkRate", "sla", "rate", "packetSize"})
    {
        add(name, given.count(name) == 0 ? "" : given.at(name));
    }
    return flags;
}
} // namespace

ScenarioSaver::ScenarioSaver(const Command& command)
    : m_command(command),
      m_isFolderNew(!command.writeScenario.empty() && MakeScenarioFolder(command.writeScenario))
{
}

ScenarioSaver::~ScenarioSaver()
{
    // Another rank may end before the first has written anything.
    if (std::error_code notEmpty; m_isFolderNew && IsFirstRank())
    {
        std::filesystem::remove(m_command.writeScenario, notEmpty);
    }
}

void
ScenarioSaver::Claim(StudyFiles& files) const
{
    if (m_command.writeScenario.empty())
    {
        return;
    }
    for (const SavedTable& table : ListSavedTables())
    {
        files.Claim(table.GetPath(m_command.writeScenario), "writeScenario");
    }
}

void
ScenarioSaver::Write(const Scenario& scenario, Results& results) const
{
    if (m_command.writeScenario.empty() || !IsFirstRank())
    {
        return;
    }
    WarningLog log;
    try
    {
        Scenario saved = results.upgrades
                             ? MakePurchases(scenario, *results.upgrades, m_command.scenario)
                             : scenario;
        // --path conflicts with --flows, so the table has to give the route.
        if (const std::vector<Path>& paths = m_command.options.plan.paths; !paths.empty())
        {
            saved.flows.at(0).paths = paths;
        }
        const ScenarioOptions options = WriteScenario(m_command.writeScenario, saved);
        std::cerr << "The scenario is saved. These flags load it:" +
                         ListLoadingFlags(options, m_command.given) + '\n';
    }
    catch (const std::exception& error)
    {
        results.failedWrites.emplace_back(error.what());
    }
    results.warnings.insert(results.warnings.end(), log.warnings.begin(), log.warnings.end());
}
} // namespace ns3::supply
