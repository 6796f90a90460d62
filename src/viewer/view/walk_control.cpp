#include "viewer/view/walk_control.h"

#include "base/algorithm.h"
#include "render/view/navigation.h"
#include "viewer/platform/gui.h"

#include <GLFW/glfw3.h>

namespace shadelab {

namespace {

struct WalkKey {
    int key;
    dvec3 step; ///< To the right, up, and ahead.
};

constexpr WalkKey kWalkKeys[] = {{GLFW_KEY_W, {0, 0, 1}},  {GLFW_KEY_UP, {0, 0, 1}},
                                 {GLFW_KEY_S, {0, 0, -1}}, {GLFW_KEY_DOWN, {0, 0, -1}},
                                 {GLFW_KEY_A, {-1, 0, 0}}, {GLFW_KEY_LEFT, {-1, 0, 0}},
                                 {GLFW_KEY_D, {1, 0, 0}},  {GLFW_KEY_RIGHT, {1, 0, 0}},
                                 {GLFW_KEY_E, {0, 1, 0}},  {GLFW_KEY_Q, {0, -1, 0}}};

dvec3 heldStep() {
    const ImGuiIO& io = ImGui::GetIO();
    dvec3 step(0);
    for (const WalkKey& some : kWalkKeys) {
        step += Gui::isHeld(some.key) && !io.KeyCtrl && !io.KeySuper ? some.step : dvec3(0);
    }
    return normalizeOr(step, dvec3(0)) * (io.KeyShift ? 3.0 : 1.0);
}

} // namespace

bool WalkControl::takes(const input::Key& key) {
    return (key.modifiers & (GLFW_MOD_CONTROL | GLFW_MOD_SUPER)) == 0 &&
           anyOf(kWalkKeys, [&](const WalkKey& some) { return some.key == key.key; });
}

bool WalkControl::update(const Camera& camera, const Bounds& scene, const ui::Rect& area,
                         Settings& settings) {
    const ImGuiIO& io = ImGui::GetIO();
    if (ImGui::IsItemHovered()) {
        speed_ = glm::clamp(speed_ * std::pow(1.3, io.MouseWheel), 1e-3, 10.0);
    }
    const dvec3 step = heldStep();
    isArmed_ = isArmed_ || step == dvec3(0);
    // The frame in which a key goes down may follow a long rest.
    const double seconds = isMoving_ ? glm::min<double>(io.DeltaTime, 0.1) : 1.0 / 30;
    isMoving_ = isArmed_ && step != dvec3(0);
    const dvec2 drag =
        ImGui::IsItemActive() && !ImGui::IsItemActivated() ? dvec2(vec2(io.MouseDelta)) : dvec2(0);
    if (!isMoving_ && drag == dvec2(0)) {
        return false;
    }
    const dvec3 pole = upright(settings.geometry.upAxis)[1];
    const dvec2 turn = drag * (2 * glm::radians(camera.fov) / area.size().y);
    const Camera turned = navigation::look(camera, pole, -turn.x, turn.y);
    navigation::store(
        navigation::walk(turned, pole, step * (isMoving_ ? seconds * speed_ * scene.radius() : 0)), settings);
    return true;
}

} // namespace shadelab
