#include "io/state/solid_json.h"

#include "base/algorithm.h"
#include "base/limits.h"
#include "settings/value_text.h"

namespace shadelab {

namespace {

std::vector<std::string_view> keysOf(const Solid& solid) {
    std::vector<std::string_view> keys = {"type", "name", "material", "translation", "rotation", "scale"};
    switch (solid.type) {
        case Solid::Type::Sphere: keys.emplace_back("radius"); break;
        case Solid::Type::Box: keys.emplace_back("size"); break;
        case Solid::Type::Cylinder:
        case Solid::Type::Cone: keys.insert(keys.end(), {"radius", "height"}); break;
        case Solid::Type::Torus: keys.insert(keys.end(), {"radius", "tube"}); break;
        default: keys.emplace_back("children");
    }
    return keys;
}

void readSizes(const Json& json, Solid& solid) {
    const auto lengths = [&](const char* key, const dvec3& absent) {
        const std::string text = json.contains(key) ? jsonToText(json[key]) : formatVector(absent);
        const dvec3 found = parseNumber(text) ? dvec3(*parseNumber(text)) : parseVector(text);
        if (!(-maxComponent(-found) > 1 / kLargestCoordinate && maxComponent(found) < kLargestCoordinate)) {
            throw InputError("the {} of a {} is {}; give a length above 0", key, solid.name, text);
        }
        return found;
    };
    solid.radius = lengths("radius", dvec3(solid.radius)).x;
    solid.height = lengths("height", dvec3(solid.height)).x;
    solid.tube = lengths("tube", dvec3(solid.radius / 4)).x;
    solid.size = lengths("size", solid.size);
    if (solid.type == Solid::Type::Torus && solid.tube >= solid.radius) {
        throw InputError("the tube of a torus is {}, which leaves it no hole; give less than its radius, {}",
                         solid.tube, solid.radius);
    }
}

class SolidReader {
public:
    SolidReader(SettingsReader& reader, const NodeKeys& keys) : reader_(reader), keys_(keys) {}

    Solid read(const Json& json, uint32_t material) {
        if (!json.is_object() || !json.contains("type")) {
            throw InputError(
                R"(a solid must be an object with a "type", such as {{"type": "sphere", "radius": 1}})");
        }
        if (++count_ > limits::kSolidNodes) {
            throw InputError("the solid is too large; the limit is {}", counted(limits::kSolidNodes, "node"));
        }
        const std::vector<std::string_view> types = {"sphere", "box",   "cylinder",     "cone",
                                                     "torus",  "union", "intersection", "difference"};
        const size_t type = parseChoice(jsonToText(json["type"]), types);
        Solid solid;
        solid.type = static_cast<Solid::Type>(type);
        solid.name = types[type];
        reader_.warnOfUnknownKeys(json, keysOf(solid));
        readSizes(json, solid);
        solid.transform = keys_.transformOf(json);
        solid.material = json.contains("material") ? numberOf(keys_.materialOf(json["material"])) : material;
        if (!solid.isPrimitive()) {
            readChildren(json, solid);
        }
        solid.name = json.contains("name") ? jsonToText(json["name"]) : solid.name;
        return solid;
    }

    std::vector<Material> materials() const {
        std::vector<Material> all;
        for (const std::shared_ptr<const Material>& material : materials_) {
            all.push_back(material ? *material : presetMaterial(MaterialPreset::File));
        }
        return all;
    }

private:
    void readChildren(const Json& json, Solid& solid) {
        if (!json.contains("children") || !json["children"].is_array() || json["children"].empty()) {
            throw InputError(R"(the {} needs a list of solids as its "children")", solid.name);
        }
        for (const Json& child : json["children"]) {
            solid.children.push_back(read(child, solid.material));
        }
    }

    uint32_t numberOf(const std::shared_ptr<const Material>& material) {
        const size_t number = findIndex(materials_, material);
        if (number == materials_.size()) {
            materials_.push_back(material);
        }
        return static_cast<uint32_t>(number);
    }

    SettingsReader& reader_;
    const NodeKeys& keys_;
    std::vector<std::shared_ptr<const Material>> materials_{nullptr};
    uint64_t count_ = 0;
};

} // namespace

std::shared_ptr<const Model> readSolid(const Json& json, SettingsReader& reader, const NodeKeys& keys) {
    SolidReader solids(reader, keys);
    const auto solid = std::make_shared<const Solid>(solids.read(json, 0));
    auto model = std::make_shared<const Model>(solid, kDefaultTessellation, solids.materials());
    if (model->polygons().faces.empty()) {
        throw InputError("nothing is left of the solid; see that what it intersects overlaps, and that no "
                         "difference takes all");
    }
    return model;
}

} // namespace shadelab
