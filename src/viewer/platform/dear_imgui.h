#pragma once

// Dear ImGui, with its vectors convertible to and from glm's. Include this instead of <imgui.h>.
// All that differs between its versions, from 1.86 to 1.92, is behind the functions here.

#include "base/math.h"

#define IM_VEC2_CLASS_EXTRA                                                                                  \
    ImVec2(const glm::vec2& v) : x(v.x), y(v.y) {}                                                           \
    operator glm::vec2() const {                                                                             \
        return {x, y};                                                                                       \
    }

#include <imgui.h>

namespace shadelab::imgui {

/// Call it once, on a new context.
void setUp();

// These feed the next frame. Keys have GLFW's codes.

void setKey(int key, bool down);
void setModifiers(bool control, bool shift, bool alt, bool super);
void setPointer(const vec2& position);
void setButton(int button, bool down);
void addScroll(float steps);

bool isKeyDown(int key);
bool isKeyPressed(int key);

/// Closes the open menus, lists and pickers. False if there were none.
bool closePopups();

/// Fonts are counted in the order in which they were added.
float fontSize(int font);
void pushFont(int font);

ImTextureID textureId(unsigned glTexture);
/// 0 for a texture that ImGui's backend makes while it draws.
unsigned glTextureOf(const ImDrawCmd& command);

} // namespace shadelab::imgui
