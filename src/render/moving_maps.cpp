#include "render/moving_maps.h"

#include "render/user_shader/inputs.h"

namespace shadelab {

namespace {

std::vector<const Texture*> movingMapsOf(const Shot& shot) {
    std::vector<const Texture*> moving;
    const auto add = [&](const std::shared_ptr<const Texture>& texture) {
        if (texture && texture->seconds() > 0) {
            moving.push_back(texture.get());
        }
    };
    std::for_each(shot.maps.begin(), shot.maps.end(), add);
    for (const auto& image : shot.lightImages) {
        add(image.second);
    }
    for (const InstanceGroup& group : shot.scene->groups()) {
        for (const Material& material : materialsOf(group)) {
            for (const TextureMap& map : material.maps) {
                add(map.texture);
            }
        }
    }
    return moving;
}

} // namespace

bool prepareMovingMaps(Shot& shot, Progress* progress) {
    const std::optional<double>& time = shot.settings.animation.time;
    shot.mapSeconds = shot.shader && shot.shader->mentions("uTime") ? kShaderSeconds : 0;
    for (const Texture* texture : movingMapsOf(shot)) {
        shot.mapSeconds = std::max(shot.mapSeconds, texture->seconds());
        if (time && !texture->hasDecodedFrames()) {
            if (progress == nullptr) {
                return false;
            }
            progress->report("Decoding textures", 0.5);
            texture->frameAt(*time);
        }
    }
    if (time && shot.mapSeconds > 0 && !shot.motion.sceneAt) {
        shot.motion.sceneAt = [scene = shot.scene](double /*seconds*/) { return scene; };
    }
    return true;
}

} // namespace shadelab
