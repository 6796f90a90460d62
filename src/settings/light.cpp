#include "settings/light.h"

#include "base/algorithm.h"
#include "base/error.h"
#include "base/text.h"
#include "settings/value_text.h"

namespace shadelab {
namespace {

double parseRange(std::string_view value) {
    const double range = value == "none" ? 0 : parseNumberIn(value, -kLargestCoordinate, kLargestCoordinate);
    if (value != "none" && range <= 0) {
        throw InputError("the range is {}; give a distance above 0, or none", value);
    }
    return range;
}

void setAttribute(Light& light, std::string_view name, std::string_view value) {
    if (name == "color") {
        light.color = parseColor(value);
    } else if (name == "position") {
        light.position = parseVector(value);
    } else if (name == "direction") {
        light.direction = parseVector(value);
    } else if (name == "attenuation") {
        light.attenuation = parseVector(value);
    } else if (name == "cone") {
        const std::vector<double> angles = parseNumbers(value, 2, "inner,outer");
        light.cone = {angles[0], angles[1]};
    } else if (name == "falloff") {
        light.falloff = static_cast<Falloff>(parseChoice(value, {"smooth", "square"}));
    } else if (name == "range") {
        light.range = parseRange(value);
    } else if (name == "radius") {
        light.radius = parseNumberIn(value, 0, light.hasPosition() ? kLargestCoordinate : 89);
    } else if (name == "shadow") {
        light.castsShadow = parseSwitch(value);
    } else {
        light.followsCamera = parseChoice(value, {"world", "camera"}) == 1;
    }
}

std::vector<std::string_view> attributesOf(const Light& light) {
    std::vector<std::string_view> names = {"color", "radius", "shadow", "space"};
    if (light.hasPosition()) {
        names.insert(names.end(), {"position", "attenuation", "range"});
    }
    if (light.hasDirection()) {
        names.emplace_back("direction");
    }
    if (light.type == LightType::Spot) {
        names.insert(names.end(), {"cone", "falloff", "image"});
    }
    return names;
}

void validate(const Light& light) {
    if (!light.image.empty() && light.type != LightType::Spot) {
        throw InputError("a {} light has no 'image'; only a spot projects one",
                         kLightTypeNames[static_cast<size_t>(light.type)]);
    }
    if (light.direction == dvec3(0)) {
        throw InputError("the direction is zero; give the way the light travels");
    }
    if (glm::any(glm::lessThan(light.attenuation, dvec3(0))) || light.attenuation == dvec3(0)) {
        throw InputError("the attenuation is negative or all zero; 1,0,0 means no fall-off");
    }
    if (light.cone.x < 0 || light.cone.x > light.cone.y || light.cone.y <= 0 || light.cone.y > 180) {
        throw InputError(
            "the cone is impossible; give inner,outer half-angles from 0 to 180, the smaller first");
    }
}

/// Drops the spaces that people put around commas and equals signs.
std::string tighten(std::string_view text) {
    return join(split(join(split(text, ','), ","), '='), "=");
}

/// Takes "image=FILE" out of the text, as a path may hold spaces and commas.
std::string takeImage(std::string& text) {
    constexpr std::string_view kName = "image";
    const size_t at = text.find(kName);
    std::string_view rest =
        at == std::string::npos ? "" : trim(std::string_view(text).substr(at + kName.size()));
    if (!rest.starts_with('=') || at == 0 || !isBlank(text[at - 1])) {
        return "";
    }
    rest.remove_prefix(1);
    const std::string path = takeValue(rest);
    text = fmt::format("{} {}", text.substr(0, at), rest);
    return path == "none" ? "" : path;
}

} // namespace

Light parseLight(std::string_view text) {
    std::string numbers(text);
    const std::string image = takeImage(numbers);
    const std::string tight = tighten(numbers);
    std::string_view rest = tight;
    Light light;
    light.type =
        static_cast<LightType>(parseChoice(takeWord(rest), {kLightTypeNames.begin(), kLightTypeNames.end()}));
    const std::vector<std::string_view> known = attributesOf(light);
    for (const std::string_view word : splitWords(rest)) {
        const size_t equals = word.find('=');
        const std::string_view name = word.substr(0, equals);
        if (!contains(known, name)) {
            throw InputError("a {} light has no '{}'; {}", kLightTypeNames[static_cast<size_t>(light.type)],
                             name, adviseChoice(name, known));
        }
        if (equals == std::string_view::npos) {
            throw InputError("'{0}' has no value; write {0}=VALUE", name);
        }
        setAttribute(light, name, word.substr(equals + 1));
    }
    light.image = image;
    validate(light);
    return light;
}

std::string formatLight(const Light& light) {
    const Light defaults;
    std::string text(kLightTypeNames[static_cast<size_t>(light.type)]);
    const auto add = [&](bool wanted, std::string_view name, const std::string& value) {
        text += wanted ? fmt::format(" {}={}", name, value) : "";
    };
    add(light.hasPosition(), "position", formatVector(light.position));
    add(light.hasDirection(), "direction", formatVector(light.direction));
    add(light.color != defaults.color, "color", formatVector(light.color));
    add(light.hasPosition() && light.attenuation != defaults.attenuation, "attenuation",
        formatVector(light.attenuation));
    add(light.type == LightType::Spot, "cone", fmt::format("{},{}", light.cone.x, light.cone.y));
    add(light.type == LightType::Spot && light.falloff == Falloff::Square, "falloff", "square");
    add(light.hasPosition() && light.range > 0, "range", fmt::format("{}", light.range));
    add(light.radius != defaults.radius, "radius", fmt::format("{}", light.radius));
    add(!light.castsShadow, "shadow", "off");
    add(light.followsCamera, "space", "camera");
    add(!light.image.empty(), "image", quotedIfNeeded(light.image));
    return text;
}

std::vector<Light> defaultLights() {
    return {
        {.color = {0.66, 0.62, 0.56}, .direction = {0.66, -0.6, -0.48}, .radius = 5, .followsCamera = true},
        {.color = {0.06, 0.07, 0.1},
         .direction = {-0.8, 0.1, -0.55},
         .followsCamera = true,
         .castsShadow = false},
        {.color = {0.16, 0.16, 0.18},
         .direction = {-0.55, -0.2, 0.8},
         .followsCamera = true,
         .castsShadow = false},
    };
}

} // namespace shadelab
