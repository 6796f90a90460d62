#pragma once

#include "render/shot.h"

namespace shadelab {

struct ViewerState;

/// What is wrong with the .brdf files in use. Each finding is printed once too.
class BrdfCheck {
public:
    /// Why a file does not compile.
    std::vector<std::string> faults(ViewerState& viewer);

    /// For when the picture rests. It draws each side once more, to count its invalid pixels.
    void update(ViewerState& viewer);
    const std::vector<std::string>& warnings() const { return warnings_; }

private:
    std::vector<std::string> faults_;
    std::vector<Shot> checked_;
    std::vector<std::string> warnings_;
};

} // namespace shadelab
