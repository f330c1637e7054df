// SPDX-License-Identifier: GPL-2.0-only

#include "vocabulary.h"

#include "model/support/text.h"

#include "ns3/assert.h"

#include <boost/algorithm/string.hpp>
#include <map>
#include <unordered_map>

namespace ns3::supply
{
namespace
{
/// The manual shows this table. Likely names are in parentheses, and possible ones in brackets.
constexpr std::string_view VOCABULARY = R"table(
name:                name, supply, supply name (plant name, station name, substation name,
                     facility name, site name, project name, unit name, gen uid, plant, power
                     plant, power station, station, substation, facility, sub name) [bus name, site,
                     label, id, generator, bus, bus id, plant id, plant code, sub id]
label:               label, name
node:                node, node id, router (node name, router name, router id, pop) [id, osmid,
                     site, city, bus id]
supply:              supply, supply name (supply id, supply 1, primary supply, supplies,
                     substation, plant, power station, station)
further_supply:      (further supply, supply 2, supply 3, supply 4, second supply, secondary
                     supply, backup supply)
supplies:            supplies (supply)
passive:             (passive, hyperedge)
node_type:           [node type, type]
link:                link, link id (link name, edge, edge id)
id:                  id (link id, edge id, link name) [link, name]
risk:                risk, risk name, risk id, srlg (srlg id, srg, risk group)
state:               state, state name, state id (scenario, scenario id, sample, sample id)
fragility:           fragility
supply_fragility:    supply fragility
node_fragility:      node fragility
link_fragility:      link fragility
source:              source, from, src, node 1, node a (from node, source node, src node, source
                     id, from id, from node id, start node, a end, end a, endpoint 1, site a,
                     router 1, city 1, from bus, bus 0) [origin, start, u]
target:              target, to, dst, destination, node 2, node b (to node, target node, dst
                     node, dest, destination node, target id, to id, to node id, end node, b end,
                     z end, end b, endpoint 2, site b, router 2, city 2, to bus, bus 1) [end, v]
direction:           [direction, type]
latitude:            latitude, lat (breitengrad, latitud)
longitude:           longitude, lon, long, lng (laengengrad, longitud)
y:                   [y, y coord]
x:                   [x, x coord]
position:            pos [position, geometry, geom, wkt]
radius:              radius
failure_probability: failure probability, probability, probability of failure, failure prob (prob
                     failure, fail prob, prob fail, p fail, p failure, prob, outage probability,
                     unavailability, forced outage rate, for, efor, eford, wefor)
availability:        (availability, avail, availability factor)
mttf:                (mttf, mean time to failure, mtbf, mean time between failures)
mttr:                (mttr, mean time to repair, mean repair time, repair time)
mttr_sd:             mttr sd (mttr std, mttr deviation, repair time sd, repair time deviation)
battery:             battery (battery time, battery runtime, battery backup, battery autonomy, hold
                     up time, ups runtime)
generator_time:      generator time (generator runtime, generator autonomy)
generator_failure:   generator failure (generator failure probability)
boot_time:           (boot time)
sla:                 sla (sla availability, promised availability)
length:              length, dist, distance (link length, len)
delay:               (delay, latency, propagation delay, prop delay, link delay)
capacity:            (link speed raw, speed, bandwidth, data rate, rate, capacity, link speed,
                     link capacity, bit rate, bw)
weight:              weight (igp weight, igp metric, igp cost, ospf weight, ospf cost, isis
                     metric, link weight, routing cost, cost, metric)
reverse_weight:      reverse weight (reverse cost, reverse metric)
rate:                rate, packets per second (packet rate, pps)
packet_size:         packet size, size (payload)
bandwidth:           bandwidth (demand, bit rate, data rate, traffic, bw) [volume]
flow_name:           name, flow name (service name, circuit name, circuit id, circuit, service)
path:                path, primary path, working path
backup:              backup, backup path, protection path
path_links:          path links
backup_links:        backup links
avoid:               avoid
via:                 via
targets:             targets
mass:                mass, population, weight
time:                time, time s, seconds [t, at]
action:              action [event, state]
upgrade:             upgrade, upgrade name (name)
cost:                cost, price (capex)
saved_index:         saved index
plane_x:             plane x
plane_y:             plane y
guessed_values:      (guessed values)
parallel_number:     parallel number
state_samples:       state samples
escaped_names:       (escaped names)
relation:            relation
)table";

/// The table above, parsed once.
struct VocabularyIndex
{
    VocabularyIndex()
    {
        std::string word;
        Meaning::Certainty certainty = Meaning::CERTAIN;
        int rank = 0;
        const auto endWord = [&] {
            if (!Normalise(word).empty())
            {
                rank += 2; // Leaves room for the same heading with a unit, which is better.
                meanings[Normalise(word)].push_back(
                    {static_cast<Term>(names.size() - 1), certainty, rank});
            }
            word.clear();
        };
        for (size_t i = 0; i < VOCABULARY.size(); ++i)
        {
            const char c = VOCABULARY[i];
            if (c == ':')
            {
                names.push_back(std::exchange(word, ""));
                continue;
            }
            // A line that is indented continues the one before.
            const bool endsEntry = c == '\n' && VOCABULARY.substr(i + 1, 1) != " ";
            if (!endsEntry && std::string_view(",()[]").find(c) == std::string_view::npos)
            {
                word += c;
                continue;
            }
            endWord();
            certainty = c == '('   ? Meaning::LIKELY
                        : c == '[' ? Meaning::POSSIBLE
                        : c == ',' ? certainty
                                   : Meaning::CERTAIN;
        }
        NS_ASSERT_MSG(names.size() == static_cast<size_t>(Term::RELATION) + 1,
                      "the table has an entry for each term");
    }

    static const VocabularyIndex& Get()
    {
        static const VocabularyIndex INDEX;
        return INDEX;
    }

    std::vector<std::string> names;                                 ///< By term.
    std::unordered_map<std::string, std::vector<Meaning>> meanings; ///< By normalised heading.
};

/// Adds what a heading means if it is a name up to some place, and a unit from there.
void
AddWithUnit(std::string_view heading, size_t split, std::vector<Meaning>& found)
{
    NS_ASSERT_MSG(split > 0 && split < heading.size(), "neither the name nor the unit is empty");
    const auto& meanings = VocabularyIndex::Get().meanings;
    std::string name = Normalise(heading.substr(0, split));
    // As in "length in km".
    if (meanings.count(name) == 0 && boost::ends_with(name, "in"))
    {
        name.resize(name.size() - 2);
    }
    const auto known = meanings.find(name);
    const std::string_view unit = heading.substr(split);
    // "delays" is no delay in seconds.
    const bool runsOn = Normalise(unit).size() == 1 &&
                        std::isalnum(static_cast<unsigned char>(heading[split - 1])) != 0 &&
                        std::isalnum(static_cast<unsigned char>(unit[0])) != 0;
    if (known == meanings.end() || runsOn)
    {
        return;
    }
    for (Meaning meaning : known->second)
    {
        const auto isSame = [&](const Meaning& other) { return other.term == meaning.term; };
        if ((meaning.unit = FindUnit(GetQuantity(meaning.term), unit)) &&
            std::none_of(found.begin(), found.end(), isSame))
        {
            --meaning.rank;
            meaning.unitName =
                boost::trim_copy_if(std::string(unit), boost::is_any_of(" _-.,()[]/"));
            found.push_back(meaning);
        }
    }
}
} // namespace

std::vector<Meaning>
LookUp(std::string_view heading)
{
    constexpr size_t LONGEST_HEADING = 80;
    if (heading.size() > LONGEST_HEADING)
    {
        return {};
    }
    const std::string name = Normalise(heading);
    const auto& meanings = VocabularyIndex::Get().meanings;
    std::vector<Meaning> found;
    if (const auto known = meanings.find(name); known != meanings.end())
    {
        found = known->second;
    }
    else
    {
        for (size_t split = 1; split < heading.size(); ++split)
        {
            AddWithUnit(heading, split, found);
        }
    }
    for (Meaning& meaning : found)
    {
        if (GetQuantity(meaning.term) == Quantity::FRACTION &&
            heading.find('%') != std::string_view::npos)
        {
            meaning.unit = 0.01;
            meaning.unitName = "%";
        }
        // The Internet Topology Zoo's name for bits a second.
        if (name == "linkspeedraw")
        {
            meaning.unit = 1;
            meaning.unitName = "bps";
        }
    }
    return found;
}

const std::string&
GetName(Term term)
{
    return VocabularyIndex::Get().names.at(static_cast<size_t>(term));
}

Quantity
GetQuantity(Term term)
{
    switch (term)
    {
    case Term::LATITUDE:
    case Term::LONGITUDE:
    case Term::Y:
    case Term::X:
        return Quantity::ANGLE;
    case Term::RADIUS:
    case Term::LENGTH:
        return Quantity::LENGTH;
    case Term::PROBABILITY:
    case Term::AVAILABILITY:
    case Term::GENERATOR_FAILURE:
    case Term::FRAGILITY:
    case Term::SUPPLY_FRAGILITY:
    case Term::NODE_FRAGILITY:
    case Term::LINK_FRAGILITY:
    case Term::SLA:
        return Quantity::FRACTION;
    case Term::MTTF:
    case Term::MTTR:
    case Term::MTTR_SD:
    case Term::BATTERY:
    case Term::GENERATOR_TIME:
    case Term::BOOT_TIME:
    case Term::DELAY:
    case Term::TIME:
        return Quantity::TIME;
    case Term::CAPACITY:
    case Term::BANDWIDTH:
        return Quantity::BIT_RATE;
    case Term::PACKET_RATE:
        return Quantity::PACKET_RATE;
    case Term::PACKET_SIZE:
        return Quantity::SIZE;
    case Term::MASS:
    case Term::COST:
    case Term::SAVED_INDEX:
    case Term::PLANE_X:
    case Term::PLANE_Y:
    case Term::PARALLEL_NUMBER:
    case Term::STATE_SAMPLES:
        return Quantity::NUMBER;
    default:
        return Quantity::TEXT;
    }
}

Term
GetFamily(Term term)
{
    if (term == Term::AVAILABILITY || term == Term::MTTF)
    {
        return Term::PROBABILITY;
    }
    return term == Term::POSITION || GetQuantity(term) == Quantity::ANGLE ? Term::LATITUDE : term;
}

bool
Resembles(std::string_view heading, Term term)
{
    static const std::map<Term, std::vector<const char*>> STEMS{
        {Term::FURTHER_SUPPLY, {"suppl"}},
        {Term::SUPPLIES, {"suppl"}},
        {Term::LATITUDE, {"latit", "coord"}},
        {Term::LONGITUDE, {"longit"}},
        {Term::RADIUS, {"radi"}},
        {Term::PROBABILITY,
         {"prob",
          "fail",
          "avail",
          "outage",
          "outrate",
          "reliab",
          "mttf",
          "mtbf",
          "downtime",
          "saidi",
          "saifi",
          "uptime"}},
        {Term::FRAGILITY, {"fragil", "vulnerab"}},
        {Term::MTTR, {"mttr", "repair"}},
        {Term::MTTR_SD, {"mttrs", "mttrdev"}},
        {Term::BATTERY, {"batter", "holdup"}},
        {Term::GENERATOR_TIME, {"generator", "genset"}},
        {Term::SLA, {"avail"}},
        {Term::LENGTH, {"length", "distanc"}},
        {Term::DELAY, {"delay", "latenc", "rtt"}},
        {Term::CAPACITY, {"capac", "bandw"}},
        {Term::PACKET_RATE, {"rate"}},
        {Term::BANDWIDTH, {"bandw", "demand", "bps"}},
        {Term::PACKET_SIZE, {"size"}},
        {Term::PATH, {"path"}},
        {Term::BACKUP, {"backup", "protect"}},
        {Term::AVOID, {"avoid", "exclu"}},
        {Term::RELATION, {"relat"}}};
    const std::string typed = Normalise(heading.substr(0, 200));
    if (term == Term::PROBABILITY && typed == "p")
    {
        return true; // But in a table of plants it may as well be power.
    }
    if (term == Term::WEIGHT || term == Term::PASSIVE || term == Term::NODE_TYPE ||
        term == Term::FLOW_NAME)
    {
        return false; // Drawing programs give links a height, and a missed type or name changes
                      // little.
    }
    if (term >= Term::SAVED_INDEX && term <= Term::ESCAPED_NAMES)
    {
        return false; // The module writes these itself, so a heading like them is something else.
    }
    const auto stems = STEMS.find(term);
    if (stems != STEMS.end() &&
        std::any_of(stems->second.begin(), stems->second.end(), [&](const char* stem) {
            return boost::contains(typed, stem);
        }))
    {
        return true;
    }
    const std::string name = Normalise(GetName(term));
    return name.size() >= 5 && typed.size() < 2 * name.size() &&
           (typed == name + 's' || EditDistance(typed, name) <= name.size() / 5);
}

std::vector<Term>
ListFailureTerms()
{
    return {Term::PROBABILITY, Term::AVAILABILITY, Term::MTTF, Term::MTTR, Term::MTTR_SD};
}

std::vector<Term>
ListPowerTerms()
{
    return {Term::BATTERY, Term::GENERATOR_TIME, Term::GENERATOR_FAILURE, Term::BOOT_TIME};
}

std::vector<Term>
ListPositionTerms()
{
    return {Term::LATITUDE, Term::LONGITUDE, Term::POSITION, Term::X, Term::Y};
}

std::vector<Term>
JoinTerms(std::initializer_list<std::vector<Term>> lists)
{
    std::vector<Term> terms;
    for (const std::vector<Term>& list : lists)
    {
        terms.insert(terms.end(), list.begin(), list.end());
    }
    return terms;
}
} // namespace ns3::supply
