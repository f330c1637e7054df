// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_VOCABULARY_H
#define SUPPLY_ROUTING_VOCABULARY_H

#include "quantities.h"

#include <initializer_list>
#include <vector>

namespace ns3::supply
{
/// What a column of a table, or a property in a graph, can stand for. The order is that of the
/// table in vocabulary.cc.
enum class Term
{
    NAME,
    LABEL,
    NODE,
    SUPPLY,
    FURTHER_SUPPLY,
    SUPPLIES,
    PASSIVE,
    NODE_TYPE,
    LINK,
    ID,
    RISK,
    STATE,
    FRAGILITY,
    SUPPLY_FRAGILITY,
    NODE_FRAGILITY,
    LINK_FRAGILITY,
    SOURCE,
    TARGET,
    DIRECTION,
    LATITUDE,
    LONGITUDE,
    Y,
    X,
    POSITION,
    RADIUS,
    PROBABILITY,
    AVAILABILITY,
    MTTF,
    MTTR,
    MTTR_SD,
    BATTERY,
    GENERATOR_TIME,
    GENERATOR_FAILURE,
    BOOT_TIME,
    SLA,
    LENGTH,
    DELAY,
    CAPACITY,
    WEIGHT,
    REVERSE_WEIGHT,
    PACKET_RATE,
    PACKET_SIZE,
    BANDWIDTH,
    FLOW_NAME,
    PATH,
    BACKUP,
    PATH_LINKS,
    BACKUP_LINKS,
    AVOID,
    VIA,
    TARGETS,
    MASS,
    TIME,
    ACTION,
    UPGRADE,
    COST,
    SAVED_INDEX,
    PLANE_X,
    PLANE_Y,
    GUESSED_VALUES,
    PARALLEL_NUMBER,
    STATE_SAMPLES,
    ESCAPED_NAMES,
    RELATION
};

/// One way to understand a heading.
struct Meaning
{
    /// How sure it is that a heading means its term.
    enum Certainty
    {
        CERTAIN, ///< A value that cannot be read is an error.
        LIKELY,  ///< Some files have remarks under it, so such a value only gets a warning.
        POSSIBLE ///< It serves only where nothing better does.
    };

    Term term;
    Certainty certainty;
    int rank;                     ///< Of several headings for one term, the lowest wins.
    std::optional<double> unit{}; ///< Of a bare number, if the heading names one.
    std::string unitName{};       ///< As the heading spells it.
};

/**
 * All that a heading can mean; which of them applies depends on the file.
 *
 * Case, spaces and punctuation do not count. A heading that is not in the vocabulary is cut at each
 * place in turn, to see whether it is a known name and then a unit that suits it, as "Delay (ms)"
 * is. That is quadratic in its length, so one of over 80 bytes means nothing.
 */
std::vector<Meaning> LookUp(std::string_view heading);

/// The term's name in messages and in the manual.
const std::string& GetName(Term term);

/// What its values measure.
Quantity GetQuantity(Term term);

/// The term that stands for all that can take this one's place, as a probability does for an
/// availability.
Term GetFamily(Term term);

/// Whether an unknown heading has a telling part of a term's name, or is a misspelling of it. This
/// only ever leads to a warning.
bool Resembles(std::string_view heading, Term term);

/// The terms that Record::GetFailure() reads.
std::vector<Term> ListFailureTerms();

/// The terms that Record::ReadPower() reads.
std::vector<Term> ListPowerTerms();

/// The terms that Record::GetPosition() reads.
std::vector<Term> ListPositionTerms();

/// One list after the other.
std::vector<Term> JoinTerms(std::initializer_list<std::vector<Term>> lists);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_VOCABULARY_H
