#pragma once

#include "io/state/view_state.h"
#include "render/shot.h"

namespace shadelab {

/// The users' shaders that a picture was drawn with. Its state holds their text, as their files may change.
class DrawnShaders {
public:
    /// Gives the shot the version that was first noted, so that one picture is drawn by only one.
    Shot noted(Shot shot);
    /// With the text in place of each of their paths.
    ViewState keptIn(ViewState state) const;

private:
    std::map<std::string, std::shared_ptr<const UserShader>> bySource_; ///< Null for one that never compiled.
};

} // namespace shadelab
