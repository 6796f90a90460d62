#pragma once

#include "session/user_shaders.h"
#include "viewer/panels/panel_context.h"

namespace shadelab {

/// The user's shader: its file, its own uniforms, and its warnings.
void drawShaderControls(UserShaders& shaders, const PanelContext& context);

/// For the card of an exercise: how to begin, or else whether the shader agrees with the reference. `flip` is
/// its grade, once that is known.
void drawExerciseState(UserShaders& shaders, std::optional<double> flip);

} // namespace shadelab
