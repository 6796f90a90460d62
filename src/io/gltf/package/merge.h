#pragma once

#include "io/gltf/package/package.h"

#include <map>

namespace shadelab::gltf {

/// Adds other packages to one. What several of them have in common is added only once.
class Merger {
public:
    explicit Merger(Package& whole) : whole_(whole) {}

    /// Returns the nodes of its first scene, for the caller to give a parent. Animations of one name become
    /// one.
    std::vector<size_t> add(Package part);

private:
    size_t addOnce(const char* list, Json item);
    void addAnimation(Json animation);

    Package& whole_;
    std::map<std::shared_ptr<const std::string>, size_t> views_;
    std::map<std::pair<std::string, std::string>, size_t> items_; ///< By their list and their text.
};

} // namespace shadelab::gltf
