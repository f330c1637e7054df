// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_TOPOLOGY_FORMATS_H
#define SUPPLY_ROUTING_TOPOLOGY_FORMATS_H

#include "topology-builder.h"

namespace ns3::supply
{
/**
 * Reads a topology in any format.
 *
 * File names say little, so unless the format is given the content decides. The first of these that
 * fits is taken, and the marks that are surest come first:
 *
 * 1. XML starts with "<". Its root element tells GraphML from SNDlib's.
 * 2. JSON starts with a brace or a bracket.
 * 3. GML has "graph [" for its first list, or starts by naming its creator.
 * 4. SNDlib's native format starts with its signature, or has "NODES (" near the top.
 * 5. A Rocketfuel map has a router on its first line, and REPETITA's graph the count of its nodes.
 * 6. A pyNTM model has the title of its interfaces or its demands on a line.
 * 7. A well-known format that is not read is refused by name.
 * 8. A table has a header with a source and a target.
 * 9. Inet has two counts, and then lines of three words.
 * 10. Anything else is an edge list without a header.
 *
 * Each test and each reader makes a fixed number of passes over the file, and finds nodes by
 * hashing. With ids and names of bounded length the time is thus linear, apart from a logarithm
 * where GraphML's keys are looked up and where links are sorted to see whether they are mirrored.
 *
 * @param format as ScenarioOptions::topologyFormat
 * @param directed as ScenarioOptions::directed
 */
Topology ReadTopologyFile(Input& input,
                          const std::string& format = "",
                          std::optional<bool> directed = {});

// The formats. Each names itself in the input's summary.

/// One graph without hyperedges or nesting. Properties are named by their keys, whose defaults
/// apply. Edges may come before nodes, so the nodes are read first. Defaults are limited in number,
/// since each is copied to every element.
void ReadGraphMl(const Item& root, TopologyBuilder& builder);

/// One "graph" list, with a "node" list for each node and an "edge" list for each link. Their other
/// pairs are properties.
void ReadGml(TopologyBuilder& builder);

/// A JSON object with "nodes", and "edges" or "links". A node without an id goes by its place in
/// the list, from 0. TopoHub's demands are read too.
void ReadNodeLink(TopologyBuilder& builder);

/// SNDlib's nodes, links and demands. The file does not say whether links are directed, so they are
/// taken to be if every one is listed both ways.
void ReadSndlibXml(const Item& root, TopologyBuilder& builder);

/// The same from the sections NODES, LINKS and DEMANDS of the native format. Others are skipped.
void ReadSndlibNative(TopologyBuilder& builder);

/// The numbers of nodes and of links, then "id x y" for each node, then "id id weight" for each
/// link. Only the counts tell the two kinds of line apart, so a first pass checks them. A link that
/// is repeated, either way round, is a parallel link.
void ReadInet(TopologyBuilder& builder);

/// A line for each router. A first pass adds those of radius 0, which are the network's own, and a
/// second their links. Each lists its neighbours, so a link is usually listed from both its ends.
void ReadRocketfuelMap(TopologyBuilder& builder);

/// The sections NODES and EDGES, each with a count and a line of headings. A node's id is its
/// place, from 0. An edge is one direction of a link, with kilobits a second and microseconds.
/// The nodes' x and y are kept only if they can be degrees, and the delays agree with that.
void ReadRepetita(TopologyBuilder& builder);

/// The tables of interfaces, nodes and demands, each under its title. An interface is one direction
/// of a link, and pairs up by its circuit_id if there is such a column. Other tables are skipped.
void ReadPyntm(TopologyBuilder& builder);

/// An edge list with a header that names its source and its target. Unless the user says otherwise,
/// a link is directed if its row says so, as Gephi's do, or if the headings are OSMnx's or
/// TEAVAR's.
void ReadEdgeTable(TopologyBuilder& builder);

/// Any other edge list, such as Orbis's: two names on each line, and as many further cells on all
/// as on the first. Two names and a number are read as Rocketfuel's weights, where a line that
/// reverses an earlier link only gives its way back a weight, unless the user says whether links
/// are directed.
/// @param mayGuess whether the first line may be a header or a count, if it looks like one
void ReadBareEdges(TopologyBuilder& builder, bool mayGuess);

// These have no mark of their own, and are told by their shape.

/// Whether a header names a source and a target.
bool IsEdgeTable(Input& input);

/// Whether two numbers stand above a line of three words, and the second is not the number of lines
/// that follow, as it would be in an edge list under its counts.
bool IsInet(const TextFile& file);

/// Whether "NODES" and a count stand above a line of headings.
bool IsRepetita(const TextFile& file);

/// Whether a line has just the title INTERFACES_TABLE or DEMANDS_TABLE.
bool IsPyntm(const TextFile& file);

/// Whether the first line has a place or a name after its id, as a router's has.
bool IsRocketfuelMap(const TextFile& file);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_TOPOLOGY_FORMATS_H
