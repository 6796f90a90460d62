#pragma once

#include "base/algorithm.h"

#include <fmt/ranges.h>
#include <map>
#include <string>

namespace shadelab::gltf {

/// What an export could not keep.
class Losses {
public:
    /// `owner` is the name of a material or a node, or is empty.
    void add(const std::string& what, const std::string& owner = "") {
        std::vector<std::string>& owners = owners_[what];
        if (!owner.empty() && !contains(owners, owner)) {
            owners.push_back(owner);
        }
    }

    /// "WHAT: 'oak', 'steel' and 3 more", for each kind of loss.
    std::vector<std::string> lines() const {
        static constexpr size_t kMostNamed = 3;
        return mapToVector(owners_, [](const auto& entry) {
            const auto& [what, owners] = entry;
            const size_t named = std::min(owners.size(), kMostNamed);
            return owners.empty()
                       ? what
                       : fmt::format(
                             "{}: '{}'{}", what, fmt::join(owners.data(), owners.data() + named, "', '"),
                             named < owners.size() ? fmt::format(" and {} more", owners.size() - named) : "");
        });
    }

private:
    std::map<std::string, std::vector<std::string>> owners_;
};

} // namespace shadelab::gltf
