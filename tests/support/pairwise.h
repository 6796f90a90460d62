#pragma once

#include <cstddef>
#include <vector>

namespace shadelab::test {

/// Cases, each a level for every factor, in which every two levels of different factors meet. `levelCounts`
/// has the number of each factor's levels. Where any would do, a factor takes level 0.
std::vector<std::vector<size_t>> pairwiseCases(const std::vector<size_t>& levelCounts, unsigned seed);

} // namespace shadelab::test
