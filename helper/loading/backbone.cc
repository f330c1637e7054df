// SPDX-License-Identifier: GPL-2.0-only

#include "backbone.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>
#include <random>

namespace ns3::supply
{
namespace
{
struct City
{
    const char* name;
    double latitude;
    double longitude;
};

constexpr std::array<City, 60> CITIES{{
    {"Seattle", 47.61, -122.33},     {"Portland", 45.52, -122.68},
    {"Spokane", 47.66, -117.43},     {"Boise", 43.62, -116.20},
    {"Sacramento", 38.58, -121.49},  {"San Francisco", 37.77, -122.42},
    {"Fresno", 36.74, -119.79},      {"Los Angeles", 34.05, -118.24},
    {"San Diego", 32.72, -117.16},   {"Reno", 39.53, -119.81},
    {"Las Vegas", 36.17, -115.14},   {"Salt Lake City", 40.76, -111.89},
    {"Phoenix", 33.45, -112.07},     {"Tucson", 32.22, -110.97},
    {"Billings", 45.78, -108.50},    {"Cheyenne", 41.14, -104.82},
    {"Denver", 39.74, -104.99},      {"Albuquerque", 35.08, -106.65},
    {"El Paso", 31.76, -106.49},     {"Fargo", 46.88, -96.79},
    {"Minneapolis", 44.98, -93.27},  {"Omaha", 41.26, -95.93},
    {"Des Moines", 41.59, -93.62},   {"Kansas City", 39.10, -94.58},
    {"Wichita", 37.69, -97.34},      {"Oklahoma City", 35.47, -97.52},
    {"Amarillo", 35.22, -101.83},    {"Dallas", 32.78, -96.80},
    {"Austin", 30.27, -97.74},       {"San Antonio", 29.42, -98.49},
    {"Houston", 29.76, -95.37},      {"New Orleans", 29.95, -90.07},
    {"Little Rock", 34.75, -92.29},  {"Memphis", 35.15, -90.05},
    {"St. Louis", 38.63, -90.20},    {"Chicago", 41.88, -87.63},
    {"Milwaukee", 43.04, -87.91},    {"Detroit", 42.33, -83.05},
    {"Indianapolis", 39.77, -86.16}, {"Cincinnati", 39.10, -84.51},
    {"Louisville", 38.25, -85.76},   {"Nashville", 36.16, -86.78},
    {"Birmingham", 33.52, -86.80},   {"Atlanta", 33.75, -84.39},
    {"Tallahassee", 30.44, -84.28},  {"Tampa", 27.95, -82.46},
    {"Miami", 25.76, -80.19},        {"Orlando", 28.54, -81.38},
    {"Jacksonville", 30.33, -81.66}, {"Charlotte", 35.23, -80.84},
    {"Raleigh", 35.78, -78.64},      {"Richmond", 37.54, -77.44},
    {"Washington", 38.91, -77.04},   {"Philadelphia", 39.95, -75.17},
    {"New York", 40.71, -74.01},     {"Boston", 42.36, -71.06},
    {"Albany", 42.65, -73.76},       {"Buffalo", 42.89, -78.88},
    {"Cleveland", 41.50, -81.69},    {"Pittsburgh", 40.44, -80.00},
}};

constexpr double SUPPLY_REACH_KM = 400;
} // namespace

Topology
Backbone()
{
    // A ring around the country, then chains across it. No single city divides the network.
    const std::vector<std::vector<uint32_t>> chains{
        {0, 1, 4, 5, 6, 7, 8, 12, 13, 18, 29, 30, 31, 44, 45, 46},
        {46, 47, 48, 50, 51, 52, 53, 54, 55, 56, 57, 58, 37, 35, 36, 20, 19, 14, 2, 0},
        {1, 3, 11, 10, 7},
        {4, 9, 11, 16},
        {14, 15, 16, 17, 18},
        {15, 21, 22, 35},
        {17, 26, 25, 27, 28, 29},
        {16, 24, 23, 34, 38, 35},
        {27, 32, 33, 41, 40, 39, 58, 59, 52},
        {31, 42, 43, 49, 50},
        {41, 43, 48},
        {21, 23},
        {33, 34},
        {24, 25}};
    Topology topology;
    for (const City& city : CITIES)
    {
        topology.nodes.push_back({std::to_string(topology.nodes.size()),
                                  city.name,
                                  Position::OnEarth(city.latitude, city.longitude),
                                  {}});
    }
    for (const std::vector<uint32_t>& chain : chains)
    {
        for (size_t i = 1; i < chain.size(); ++i)
        {
            topology.links.push_back({chain[i - 1], chain[i], {}, {}});
        }
    }
    return topology;
}

std::vector<std::optional<Position>>
BackboneSupplies(uint32_t count)
{
    // The standard fixes what this generator gives, but not what its distributions make of that.
    std::mt19937 random(1);
    const auto between = [&](double low, double high) {
        return low + (high - low) * std::ldexp(random(), -32);
    };
    std::vector<std::optional<Position>> places;
    while (places.size() < count)
    {
        const Position place{between(-123, -71), between(26, 48), true};
        const auto near = [&](const City& city) {
            return Distance(place, Position::OnEarth(city.latitude, city.longitude)) <
                   SUPPLY_REACH_KM;
        };
        if (std::any_of(CITIES.begin(), CITIES.end(), near))
        {
            places.emplace_back(place);
        }
    }
    return places;
}
} // namespace ns3::supply
