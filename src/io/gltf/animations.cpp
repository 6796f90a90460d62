#include "io/gltf/animations.h"

#include "base/algorithm.h"
#include "io/gltf/accessor.h"

namespace shadelab::gltf {

namespace {

std::optional<Track::Property> propertyOf(const Json& target) {
    using Property = Track::Property;
    constexpr std::pair<std::string_view, Property> kPaths[] = {{"translation", Property::Translation},
                                                                {"rotation", Property::Rotation},
                                                                {"scale", Property::Scale},
                                                                {"weights", Property::Weights}};
    return target.contains("node") ? lookUp(kPaths, text(target, "path")) : std::nullopt;
}

Track readTrack(Asset& asset, const Json& sampler, Track::Property property) {
    const std::string mode = text(sampler, "interpolation");
    Track track{.property = property,
                .curve = mode == "STEP"          ? Track::Curve::Step
                         : mode == "CUBICSPLINE" ? Track::Curve::Cubic
                                                 : Track::Curve::Linear};
    track.times = readValues(asset, natural(sampler, "input")).numbers;
    track.values = readValues(asset, natural(sampler, "output")).numbers;
    const size_t needed = property == Track::Property::Rotation  ? 4
                          : property == Track::Property::Weights ? 1
                                                                 : 3;
    if (track.times.empty() || track.width() < needed ||
        !std::is_sorted(track.times.begin(), track.times.end())) {
        throw InputError(
            "an animation has {} values for {} times, or times that go backwards; export the file again",
            track.values.size(), track.times.size());
    }
    return track;
}

} // namespace

std::vector<Animation> readAnimations(Asset& asset) {
    std::vector<Animation> animations;
    for (const Json& json : list(asset.json(), "animations")) {
        Animation animation{text(json, "name", std::to_string(animations.size()))};
        for (const Json& channel : list(json, "channels")) {
            const Json& target = member(channel, "target");
            if (const std::optional<Track::Property> property = propertyOf(target)) {
                Track track =
                    readTrack(asset, list(json, "samplers").at(natural(channel, "sampler")), *property);
                asset.item("nodes", natural(target, "node"));
                animation.seconds = std::max<double>(animation.seconds, track.times.back());
                animation.tracks.emplace(natural(target, "node"), std::move(track));
            }
        }
        animations.push_back(std::move(animation));
    }
    return animations;
}

} // namespace shadelab::gltf
