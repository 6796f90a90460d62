#include "tests/support/variants.h"

#include "base/overloaded.h"
#include "tests/support/gltf.h"

#include <fmt/format.h>

namespace shadelab::test {

std::string writeSceneThatUsesEverySetting(const Folder& folder) {
    folder.write("waves.png",
                 paint({32, 32}, [](vec2 uv) { return vec4(vec3(0.5F + 0.5F * std::sin(20 * uv.x)), 1); }));
    folder.write("stripes.png",
                 paint({32, 32}, [](vec2 uv) { return vec4(glm::fract(2 * uv.y) < 0.5F ? 1 : 0); }));
    folder.writeModel(kSquare, "Ks 0.5\nmap_Kd waves.png\ndisp waves.png\nmap_d stripes.png", "wall");
    folder.write("ball.obj", sphereObj(4));
    folder.write("patch.obj", "v 0 0 0\nv 1 0 0\nv 2 0 0\nv 0 1 0\nv 1 1 1\nv 2 1 0\ncstype bezier\ndeg 2 1\n"
                              "surf 0 1 0 1 1 2 3 4 5 6\nparm u 0 1\nparm v 0 1\nend\n");
    GltfSquare moving;
    moving.animate(0, "translation", "STEP", {0}, {0, 2, 0}, 3);
    moving.animate(0, "scale", "STEP", {0}, {2, 2, 2}, 3);
    moving.json["cameras"] = Json::array({Json::object(), Json::object()});
    moving.add("nodes", {{"camera", 0}, {"translation", {0, 0, 9}}});
    moving.add("nodes", {{"camera", 1}, {"translation", {1, 1, 30}}});
    moving.json["extensions"]["KHR_materials_variants"]["variants"] =
        Json::array({Json::object(), Json::object()});
    moving.add("materials", Json::parse(R"({"pbrMetallicRoughness": {"baseColorFactor": [1, 0, 0, 1]}})"));
    moving.primitive()["extensions"]["KHR_materials_variants"]["mappings"] =
        Json::parse(R"([{"material": 1, "variants": [1]}])");
    moving.writeTo(folder);
    return folder.write("everything.json", R"({"version": 1, "nodes": [
        {"model": "wall.obj", "scale": 2, "translation": [0, 1, -1]},
        {"model": "ball.obj", "material": "chrome", "translation": [-1, 0, 0.5]},
        {"model": "ball.obj", "material": "glass", "translation": [1.2, -0.4, 0.8], "scale": 0.6},
        {"model": "model.glb", "translation": [-1, 2, 0], "scale": 0.3},
        {"model": "patch.obj", "translation": [0, 1, 0]}]})");
}

SettingEdit anotherValue(const Setting& setting, const Settings& settings, const Folder& folder) {
    using Text = std::string;
    const Overloaded choose{
        [&](const field::Switch& f) -> Text { return f.member.in(settings) ? "off" : "on"; },
        [&](const field::Enum& f) {
            const size_t last = f.choices.size() - 1;
            return Text(f.choices[f.get(settings) == last ? 0 : last].name);
        },
        [&](const field::Number& f) {
            return fmt::format(
                "{}",
                glm::mix(f.member.in(settings),
                         f.member.in(settings) == f.max ? f.min : glm::min(f.max, f.member.in(settings) + 60),
                         0.3));
        },
        [&](const field::Integer& f) {
            return fmt::format("{}", f.member.in(settings) > f.min + 1
                                         ? glm::max(f.min, f.member.in(settings) / 16)
                                         : f.member.in(settings) + 1);
        },
        [&](const field::Map&) {
            return folder.write("dots.png",
                                paint({8, 8}, [](vec2 uv) { return vec4(glm::fract(3.0F * uv), 1, 1); }));
        },
        [](const field::Environment&) -> Text { return "sky"; },
        [](const field::BrdfFile&) -> Text { return "ward"; },
        [&](const field::Shader&) {
            return folder.write("green.frag", "out vec4 c; void main() { c = vec4(0, 1, 0, 1); }");
        },
        [&](const field::ModelFile&) { return folder.write("other.obj", sphereObj(4)); },
        [](const field::Distance&) -> Text { return "9"; },
        [](const field::Vector&) -> Text { return "1,3,7"; },
        [](const field::Plane&) -> Text { return "1,0,0,0"; },
        [](const field::Color&) -> Text { return "0.5,0.2,0.1"; },
        [](const field::Size&) -> Text { return "20x20"; },
        [](const field::Pixel&) -> Text { return "5,5"; },
        [](const field::Observer&) -> Text { return "auto"; },
        [](const field::Folder&) -> Text { return "elsewhere"; },
        [](const field::Name&) -> Text { return "1"; },
        [](const field::Time&) -> Text { return "0.5"; },
        [](const field::ControlPoints&) -> Text { return "5=1,1,2"; },
        [&](const field::List&) -> Text {
            const std::map<std::string_view, Text> items = {
                {"hide", "wall"},           {"brdf-param", "roughness=0.6"}, {"only", "ball"},
                {"figure-value", "t=0.25"}, {"edit-material", "Kd=0,1,0"},   {"ruler", "1,2,3"},
                {"shader-param", "rim=1"}};
            return items.contains(setting.key) ? items.at(setting.key) : "none";
        },
        [](const field::Preset& f) { return Text(f.choices.back().name); },
    };
    return {std::string(setting.key), {std::visit(choose, setting.field)}};
}

} // namespace shadelab::test
