// Lapidous and Jiao 1999, "Optimal Depth Buffer for Low-Cost Graphics Hardware".
#include "render/depth_format.h"

namespace shadelab {

double DepthFormat::steps() const {
    constexpr int kBitsOfFloat = 23;
    return encoding == DepthEncoding::Reversed ? std::exp2(glm::min(bits - exponentBits(), kBitsOfFloat))
                                               : std::exp2(bits) - 1;
}

double DepthFormat::spacingAt(double value) const {
    return encoding == DepthEncoding::Reversed
               ? std::exp2(glm::max(std::ilogb(glm::max(value, 1e-300)), leastExponent())) / steps()
               : 1 / steps();
}

double DepthFormat::stored(double depth) const {
    const auto rounded = [&](double value) {
        const double spacing = spacingAt(value);
        return std::round(value / spacing) * spacing;
    };
    depth = glm::clamp(depth, 0.0, 1.0);
    return encoding == DepthEncoding::W ? rounded(depth) : reversed(rounded(reversed(depth)));
}

double DepthFormat::stepAt(double depth) const {
    const double distanceOverFar = nearOverFar + depth * (1 - nearOverFar);
    return encoding == DepthEncoding::W
               ? spacingAt(depth)
               : spacingAt(reversed(depth)) * distanceOverFar * distanceOverFar / nearOverFar;
}

std::optional<DepthFormat> simulatedDepthFormat(const Settings& settings, const Camera& camera) {
    const VisibilitySettings& asked = settings.visibility;
    const View view = settings.output.view;
    return !simulatesDepth(settings) || asked.method != Visibility::ZBuffer || view == View::Wireframe ||
                   view == View::Overdraw
               ? std::nullopt
               : std::optional(DepthFormat(asked, camera));
}

} // namespace shadelab
