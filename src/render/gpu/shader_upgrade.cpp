#include "render/gpu/shader_upgrade.h"

namespace shadelab {

std::string upgradeShader(std::string text) {
    const auto holds = [&](std::string_view word) { return text.find(word) != std::string::npos; };
    if (!holds("reflectLight") || holds("evaluateBrdf")) {
        return text;
    }
    for (const std::string_view header : {"lighting/model.glsl", "lighting/microfacet.glsl"}) {
        if (const size_t at = text.find(header); at != std::string::npos) {
            text.replace(at, header.size(), "lighting/terms/before.glsl");
        }
    }
    return text + "\n#include \"lib/lighting/terms/after.glsl\"\n";
}

} // namespace shadelab
