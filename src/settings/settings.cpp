#include "settings/settings.h"

#include "settings/setting.h"

#include <utility>

namespace shadelab {

Settings::Settings() = default;
Settings::Settings(const Settings& other) = default;
Settings::Settings(Settings&& other) noexcept = default;
Settings& Settings::operator=(const Settings& other) = default;
Settings& Settings::operator=(Settings&& other) noexcept = default;
Settings::~Settings() = default;
bool Settings::operator==(const Settings& other) const = default;

bool showsSky(const Settings& settings) {
    return settings.environment.skybox && !settings.environment.source.empty() &&
           isShaded(settings.output.view) && !settings.output.transparentBackground;
}

bool showsGround(const Settings& settings) {
    return settings.geometry.ground &&
           (showsLight(settings.output.view) || settings.output.view == View::ShadowMask ||
            settings.output.view == View::Occlusion);
}

void resize(Settings& settings, ivec2 size) {
    const dvec2 before = std::exchange(settings.output.size, size);
    if (std::optional<ivec2>& pixel = settings.overlays.diagram.rays.pixel; pixel && before != dvec2(size)) {
        const dvec2 fromCenter = (dvec2(*pixel) + 0.5 - before / 2.0) * (size.y / before.y);
        pixel = glm::clamp(ivec2(fromCenter + dvec2(size) / 2.0), ivec2(0), size - 1);
    }
}

void choosePixel(Settings& settings, ivec2 pixel, ivec2 pictureSize) {
    settings.overlays.diagram.rays.pixel = pixel;
    resize(settings, std::exchange(settings.output.size, pictureSize));
}

Settings withViewpoint(Settings settings, const Settings& viewpoint) {
    for (const Setting* setting : allSettings()) {
        if (setting->affects == Affects::Viewpoint) {
            copySetting(*setting, viewpoint, settings);
        }
    }
    return settings;
}

} // namespace shadelab
