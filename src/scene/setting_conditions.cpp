#include "scene/setting_conditions.h"

#include "scene/scene.h"

#include <algorithm>

namespace shadelab::unless {
namespace {

const char* because(bool unused, const char* reason) {
    return unused ? reason : nullptr;
}

const char* firstOf(std::initializer_list<const char*> reasons) {
    const auto* found =
        std::find_if(reasons.begin(), reasons.end(), [](const char* reason) { return reason != nullptr; });
    return found == reasons.end() ? nullptr : *found;
}

const char* hasFaces(const Scene& scene) {
    return because(scene.triangleCount() == 0, "The scene has only lines and points, which are not lit.");
}

} // namespace

const char* showingLight(const Settings& settings, const Scene& /*scene*/) {
    return because(!showsLight(settings.view), "This view shows no light; set View to Shaded.");
}

const char* lit(const Settings& settings, const Scene& scene) {
    return firstOf({showingLight(settings, scene), hasFaces(scene),
                    because(settings.lighting == Lighting::Unlit, "The Unlit model uses no light.")});
}

const char* phongOrBlinn(const Settings& settings, const Scene& scene) {
    return firstOf({lit(settings, scene),
                    because(settings.lighting != Lighting::Phong && settings.lighting != Lighting::Blinn,
                            "It applies to Phong and Blinn lighting only.")});
}

const char* usingVertexNormals(const Settings& settings, const Scene& scene) {
    return firstOf({settings.view == View::Normals ? hasFaces(scene) : lit(settings, scene),
                    because(settings.shading == Shading::Flat, "Flat shading uses each face's own normal.")});
}

const char* usingCreaseAngle(const Settings& settings, const Scene& scene) {
    const bool needed =
        std::any_of(scene.groups().begin(), scene.groups().end(),
                    [](const InstanceGroup& group) { return group.model->needsCreaseAngle(); });
    return firstOf({usingVertexNormals(settings, scene),
                    because(settings.normals != NormalMode::Auto, "It applies when Normals is Auto."),
                    because(!needed, "The file has normals or smoothing groups of its own.")});
}

const char* hidingSurfaces(const Settings& settings, const Scene& /*scene*/) {
    return because(settings.view == View::Overdraw, "The overdraw view counts hidden surfaces too.");
}

} // namespace shadelab::unless
