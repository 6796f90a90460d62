#pragma once

// Dear ImGui, with its vectors convertible to and from glm's. Include this instead of <imgui.h>.

#include "base/math.h"

#define IM_VEC2_CLASS_EXTRA                                                                                  \
    ImVec2(const glm::vec2& v) : x(v.x), y(v.y) {}                                                           \
    operator glm::vec2() const {                                                                             \
        return {x, y};                                                                                       \
    }

#include <imgui.h>
