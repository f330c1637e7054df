// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_INTERVALS_H
#define SUPPLY_ROUTING_INTERVALS_H

#include "supply-estimate.h"

#include <cmath>
#include <utility>

namespace ns3::supply
{
/// The trials in which something occurred.
struct Hits
{
    void Add(const Hits& other)
    {
        count += other.count;
        weight += other.weight;
        norm = std::hypot(norm, other.norm);
    }

    /// How many hits of equal weight would tell as much.
    double CountEffective() const
    {
        return norm > 0 ? (weight / norm) * (weight / norm) : 0;
    }

    uint64_t count{0};
    double weight{0}; ///< The sum of theirs.
    /// The root of the sum of the weights' squares. The squares may be too small for a double.
    double norm{0};
};

/**
 * The share of plain trials that were hits, with an exact 95% interval.
 *
 * Independent trials make the number of hits binomial. The lower end is the probability under which
 * so many hits or more have a chance of 2.5%, and the upper end that under which so few or fewer
 * have. Each end is then wrong in at most 2.5% of studies, for any true probability and any number
 * of trials, also with no hit at all. The cost is two inversions of the incomplete beta function.
 *
 * Source: C. Clopper and E. Pearson, "The Use of Confidence or Fiducial Limits Illustrated in the
 * Case of the Binomial", Biometrika 26(4), 1934.
 *
 * @return with no trials, the interval from 0 to 1
 */
Estimate BinomialEstimate(uint64_t trials, uint64_t hits);

/**
 * An importance-sampling estimate with a 95% interval, from the weights of the hits.
 *
 * The estimate is the sum of those weights over the number of trials; Sampler says why it is
 * unbiased. A normal interval round it would be too narrow above when a few heavy hits dominate,
 * and could reach below 0. So the estimate is treated as a Poisson count, scaled to the same mean
 * and variance, and gets the exact interval of that count, whose ends are quantiles of gamma
 * distributions.
 *
 * A Poisson count equals its mean squared over its variance, whatever it is scaled by. For n trials
 * whose weights have the sum S and the sum of squares Q, that ratio is e / (1 - e / n), where
 * e = S * S / Q is the number of equal hits that would tell as much. With many hits the interval
 * becomes the normal one, and with few it is wider and skewed upwards.
 *
 * This is an approximation, whose coverage the tests measure. It cannot allow for a heavy kind of
 * hit that no trial has met; ReportTrials() raises a doubt where one is likely. With no hit at all
 * the upper end is rigorous: the true probability is at most the largest weight times the chance of
 * a hit under the mixture, and BinomialEstimate() bounds that chance.
 *
 * The cost is two inversions of a distribution function, for any number of trials.
 *
 * Source: matching a gamma distribution to a weighted sum of counts follows M. Fay and E. Feuer,
 * "Confidence intervals for directly standardized rates: a method based on the gamma distribution",
 * Statistics in Medicine 16, 1997. Their upper end adds the largest weight, whereas this one adds
 * one to the matched count. The variance here also allows for the fixed number of trials.
 *
 * @param sum of the hits' weights
 * @param norm the root of the sum of their squares; the squares themselves may be below any double
 * @param largestWeight that a trial can have
 */
Estimate WeightedEstimate(uint64_t trials,
                          uint64_t hits,
                          double sum,
                          double norm,
                          double largestWeight);

/**
 * Makes the intervals of a quantity and of a part of it agree, as the two are estimated from the
 * same trials. A part that no trial has met has only a loose upper end, and takes the whole's.
 * Otherwise both are widened, until the part's ends are no higher than the whole's.
 */
void ReconcileWithPart(Estimate& whole, Estimate& part);

/**
 * The 95% interval of a mean of values that are at least 0, by the method of WeightedEstimate().
 *
 * A year's downtime is often made of many short outages and a rare long one. A sample without the
 * long one would give a narrow interval far below the truth. So the upper end allows for one more
 * value of a given size, as Fay and Feuer's does.
 *
 * @param sum of the values
 * @param norm the root of the sum of their squares
 * @param unseen the size of a value that the sample may have missed
 */
std::pair<double, double> FindIntervalOfMean(uint64_t count,
                                             double sum,
                                             double norm,
                                             double unseen);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_INTERVALS_H
