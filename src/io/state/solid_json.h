#pragma once

#include "io/state/settings_reader.h"
#include "scene/model.h"

namespace shadelab {

/// What a solid's nodes share with a scene's. Both throw InputError.
struct NodeKeys {
    std::function<dmat4(const Json& node)> transformOf;
    std::function<std::shared_ptr<const Material>(const Json& material)> materialOf;
};

/// The model of a node's "solid". Throws InputError.
std::shared_ptr<const Model> readSolid(const Json& json, SettingsReader& reader, const NodeKeys& keys);

} // namespace shadelab
