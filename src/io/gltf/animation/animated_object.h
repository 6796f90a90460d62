#pragma once

#include "io/gltf/asset.h"
#include "scene/animation.h"

namespace shadelab::gltf {

/// An object of the file, some of whose values follow tracks. Reading it anew at each time gives it the same
/// defaults and limits as at rest.
struct AnimatedObject {
    Json rest = Json::object();
    std::map<std::string, Track> tracks; ///< By their JSON pointers within it.

    Json at(double time) const {
        Json now = rest;
        for (const auto& [pointer, track] : tracks) {
            const std::vector<float> value = track.at(time);
            now[Json::json_pointer(pointer)] = value.size() == 1 ? Json(value[0]) : Json(value);
        }
        return now;
    }
};

} // namespace shadelab::gltf
