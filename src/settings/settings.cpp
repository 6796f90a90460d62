#include "settings/settings.h"

#include "settings/setting.h"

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
           settings.output.view == View::Shaded && !settings.output.transparentBackground;
}

bool showsGround(const Settings& settings) {
    return settings.geometry.ground &&
           (showsLight(settings.output.view) || settings.output.view == View::ShadowMask ||
            settings.output.view == View::Occlusion);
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
