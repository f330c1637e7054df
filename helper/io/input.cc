// SPDX-License-Identifier: GPL-2.0-only

#include "input.h"

#include <unordered_map>

namespace ns3::supply
{
Renaming
Renaming::Parse(const std::string& typed)
{
    const size_t equals = typed.rfind('=');
    Require(equals != std::string::npos && equals > 0,
            "{}: {} is not HEADING=NAME",
            Option{"columns"},
            Quote(typed));
    Renaming renaming{"", Trim(typed.substr(0, equals)), Trim(typed.substr(equals + 1))};
    for (const std::string role : {"topology",
                                   "nodes",
                                   "supplies",
                                   "dependencies",
                                   "interdependencies",
                                   "flows",
                                   "masses",
                                   "events",
                                   "risks",
                                   "states"})
    {
        if (renaming.from.rfind(role + ':', 0) == 0)
        {
            renaming.role = role;
            renaming.from.erase(0, role.size() + 1);
            break;
        }
    }
    if (renaming.to != "ignore" && LookUp(renaming.to).empty())
    {
        std::vector<std::string> names{"ignore"};
        for (int term = 0; term <= static_cast<int>(Term::RELATION); ++term)
        {
            names.push_back(GetName(static_cast<Term>(term)));
        }
        Refuse(Option{"columns"},
               ": {} is no known heading{}",
               Quote(renaming.to),
               Suggest(renaming.to, names));
    }
    return renaming;
}

void
WarnOfLookalikes(const std::string& file, const char* kind, const std::vector<std::string>& names)
{
    std::unordered_map<std::string, const std::string*> firsts;
    firsts.reserve(names.size());
    std::string example;
    size_t count = 0;
    for (const std::string& name : names)
    {
        const auto [first, isNew] = firsts.emplace(Folded(name), &name);
        if (!isNew && count++ == 0)
        {
            example = Quote(*first->second) + " and " + Quote(name);
        }
    }
    if (count > 0)
    {
        Warn(file,
             ": {} differ only in case or spacing, and are read as two {}{}",
             example,
             kind,
             count > 1 ? Text("; so are ", count - 1, " more") : "");
    }
}
} // namespace ns3::supply
