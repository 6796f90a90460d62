#pragma once

#include "scene/scene.h"
#include "scene/settings.h"

namespace shadelab {

/// Everything that decides a picture. An engine given equal shots draws equal pictures.
struct Shot {
    std::shared_ptr<const Scene> scene;
    Settings settings;

    bool operator==(const Shot&) const = default;
};

} // namespace shadelab
