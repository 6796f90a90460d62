#include "document/shaders/drawn_shaders.h"

#include "engines/engine_support.h"
#include "render/user_shader/user_shader.h"

namespace shadelab {

Shot DrawnShaders::noted(Shot shot) {
    if (runsShader(shot.settings)) {
        shot.shader = bySource_.try_emplace(shot.settings.shader.source, shot.shader).first->second;
    }
    return shot;
}

ViewState DrawnShaders::keptIn(ViewState state) const {
    // For edits and for axes.
    const auto keepIn = [&](auto& lists) {
        for (auto& list : lists) {
            for (std::string& value : list.values) {
                if (const auto found = bySource_.find(value);
                    list.key == "shader" && found != bySource_.end()) {
                    value = found->second ? formatShaderText(found->second->text()) : "none";
                }
            }
        }
    };
    keepIn(state.settings);
    if (state.versus) {
        keepIn(state.versus->edits);
    }
    if (state.sheet) {
        keepIn(state.sheet->axes);
        keepIn(state.sheet->reference);
    }
    return state;
}

} // namespace shadelab
